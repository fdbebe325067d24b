using System.Reflection;
using Igwo.Api.Hosting;
using Igwo.Optimization.Input;

namespace Igwo.Api.Http;

/// <summary>A request's body, whatever its content type, with the faults found in reading it. The handler adds its own.</summary>
internal sealed record Body<T>(T Value, Faults Faults) : IBindableFromHttpContext<Body<T>> where T : class
{
    public static async ValueTask<Body<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        using var bytes = new MemoryStream();
        await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        if (bytes.Length == 0 && typeof(T).IsDefined(typeof(MayBeEmptyAttribute)))
        {
            bytes.Write("{}"u8);
        }

        using var document = BodyParser.Parse(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), context.RequestServices.GetRequiredService<Limits>());
        var faults = new Faults();
        return InputBinder.Bind<T>(document.RootElement, faults) is { } value ? new(value, faults) : throw Refusal.Invalid(faults.All);
    }
}

/// <summary>Marks a request for which no body means {}.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class MayBeEmptyAttribute : Attribute;
