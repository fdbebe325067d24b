using System.Reflection;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Http;

/// <summary>Whose request this is. Every query for a resource goes through it.</summary>
internal sealed record Caller(string Owner) : IBindableFromHttpContext<Caller>
{
    /// <summary>The owner of all work while the service has no keys.</summary>
    public static Caller Local { get; } = new("local");

    /// <summary>What the addresses that it is given begin with.</summary>
    public PathString PathBase { get; init; }

    public static ValueTask<Caller?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(context.Features.GetRequiredFeature<Caller>() with { PathBase = context.Request.PathBase });

    public IQueryable<T> Own<T>(DbSet<T> resources)
        where T : Resource => resources.AsNoTracking().Where(resource => resource.Owner == Owner);

    public IQueryable<T> Own<T>(DbSet<T> resources, Guid id)
        where T : Resource => Own(resources).Where(resource => resource.Id == id);

    /// <summary>Another owner's resource is as absent as one that never was.</summary>
    public async Task<T> FindAsync<T>(DbSet<T> resources, Guid id)
        where T : Resource => Usable(await Own(resources, id).SingleOrDefaultAsync(), id);

    /// <summary>In the caller's transaction. Once this version has saved it, no earlier one may move it on.</summary>
    public async Task<Study> LockStudyAsync(IgwoDb db, Guid id)
    {
        var study = Usable(await db.LockStudyAsync(id, Owner), id);
        study.EngineVersion = EngineVersion.Current;
        return study;
    }

    public static Refusal Missing<T>(Guid id) => Refusal.NotFound(typeof(T).Name.ToLowerInvariant(), id);

    // During an upgrade the next try may reach a process that understands it.
    private static T Usable<T>(T? resource, Guid id)
        where T : Resource =>
        resource is null ? throw Missing<T>(id)
        : resource.EngineVersion > EngineVersion.Current
            ? throw new Refusal(
                503,
                $"This needs version {resource.EngineVersion} of the engine, and this process has version "
                    + $"{EngineVersion.Current}. Try again once all processes are upgraded.",
                retryAfterSeconds: 1
            )
        : resource;
}
