using System.Transactions;
using Igwo.Persistence.Jobs;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace Igwo.Persistence;

internal sealed class IgwoDb(DbContextOptions<IgwoDb> options) : DbContext(options)
{
    /// <summary>Carries the id of each resource that ends or is deleted.</summary>
    public const string EndedChannel = "igwo_ended";

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<StoredJobRequest> JobRequests => Set<StoredJobRequest>();

    public DbSet<StoredRun> Runs => Set<StoredRun>();

    public DbSet<Slice> Slices => Set<Slice>();

    public static void Configure(DbContextOptionsBuilder options, string connectionString) =>
        options.UseNpgsql(connectionString).UseSnakeCaseNamingConvention();

    /// <summary>Hangfire joins an ambient transaction on the same connection string. It would not join EF's own.</summary>
    public static TransactionScope BeginTransaction() => new(
        TransactionScopeOption.Required,
        new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted, Timeout = TimeSpan.FromMinutes(5) },
        TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Every change to a job, its runs or its slices is made under this lock. Cells are locked before their comparison.</summary>
    public async Task<Job?> LockJobAsync(Guid id) =>
        (await Jobs.FromSql($"SELECT * FROM jobs WHERE id = {id} FOR NO KEY UPDATE").ToListAsync()).SingleOrDefault();

    public Task AnnounceEndAsync(Guid id) => Database.ExecuteSqlAsync($"SELECT pg_notify({EndedChannel}, {id.ToString()})");

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Status>().HaveConversion<string>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        MapResource<Job, StoredJobRequest>(modelBuilder, "jobs");
        modelBuilder.Entity<StoredRun>(run =>
        {
            run.HasKey(row => new { row.JobId, row.Index });
            run.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId);

            // Traces do not compress, and trying costs more than the run that made them.
            run.HasStorageParameter("toast_tuple_target", 8160);
        });
        modelBuilder.Entity<Slice>(slice =>
        {
            slice.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId);
            slice.Property(row => row.TouchedAt).HasDefaultValueSql("now()");
        });
    }

    private static void MapResource<TResource, TRequest>(ModelBuilder model, string table) where TResource : Resource where TRequest : StoredRequest
    {
        var resource = model.Entity<TResource>();
        resource.HasIndex(row => new { row.Owner, row.CreatedAt, row.Id });
        resource.HasIndex(row => new { row.Owner, row.Status, row.CreatedAt, row.Id });
        resource.HasIndex(row => new { row.Owner, row.IdempotencyKey }).IsUnique().HasFilter("idempotency_key IS NOT NULL");
        resource.HasIndex(row => row.FinishedAt).HasDatabaseName($"ix_{table}_finished_at");
        model.Entity<TRequest>().HasOne<TResource>().WithOne().HasForeignKey<TRequest>(row => row.Id);
    }
}

/// <summary>Lets dotnet-ef write migrations without a database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<IgwoDb>
{
    public IgwoDb CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<IgwoDb>();
        IgwoDb.Configure(options, "");
        return new IgwoDb(options.Options);
    }
}
