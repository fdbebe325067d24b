using System.Reflection;
using Igwo.Api.Configuration;
using Igwo.Optimization.Input;

namespace Igwo.Api.Http;

/// <summary>
/// A request's body, whatever its content type, with the faults found in reading it. The handler adds its own.
/// </summary>
internal sealed record Body<T>(T Value, Faults Faults) : IBindableFromHttpContext<Body<T>>
    where T : class
{
    public static async ValueTask<Body<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        using var bytes = new MemoryStream();
        await context.Request.Body.CopyToAsync(bytes, context.RequestAborted);
        if (bytes.Length == 0 && typeof(T).IsDefined(typeof(MayBeEmptyAttribute)))
        {
            bytes.Write("{}"u8);
        }

        bytes.Position = 0;
        var (json, files) = Multipart.Holds(context.Request, bytes.GetBuffer())
            ? await Multipart.SplitAsync(bytes, context.Request.ContentType!)
            : (bytes.GetBuffer().AsMemory(0, (int)bytes.Length), []);
        return Read(json, files, context.RequestServices.GetRequiredService<Limits>());
    }

    public static Body<T> Read(ReadOnlyMemory<byte> json, List<Part> files, Limits limits)
    {
        using var document = BodyParser.Parse(json, limits, typeof(T).IsDefined(typeof(MayHoldNonFiniteAttribute)));
        var faults = new Faults();
        var value = InputBinder.Bind<T>(document.RootElement, faults) ?? throw Refusal.Invalid(faults.All);
        return files is [] ? new(value, faults)
            : value is IHoldsTables<T> holder ? new(holder.With(new Uploads(files, limits, faults)), faults)
            : throw Refusal.Invalid("", "This request takes no files: send its JSON alone.");
    }
}

/// <summary>Marks a request for which no body means {}.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class MayBeEmptyAttribute : Attribute;

/// <summary>Marks a request in which a bare NaN or Infinity is read as a value.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class MayHoldNonFiniteAttribute : Attribute;
