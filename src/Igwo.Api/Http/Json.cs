using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Igwo.Optimization.Input;

namespace Igwo.Api.Http;

/// <summary>How the service writes JSON, to callers and to the database.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = Configure(new(JsonSerializerDefaults.Web));

    private static JsonSerializerOptions WithoutNulls { get; } =
        new(Options)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new ReadingAsNumber() },
        };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // Formulas stay readable. Answers are never sniffed as HTML, and pages encode for themselves.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new FiniteOrNull());
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.Converters.Add(new StoredConverterFactory());
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Each property by its name in the code.</summary>
    public static Dictionary<string, string?> WriteParts<T>(T value) =>
        typeof(T)
            .GetProperties()
            .ToDictionary(part => part.Name, part => part.GetValue(value) is { } held ? Write(held) : null);

    /// <summary>For a person to read. Stored parts are laid out too.</summary>
    public static string WriteIndented<T>(T value) =>
        JsonNode.Parse(Write(value))!.ToJsonString(new(Options) { WriteIndented = true });

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static string WriteRequest<T>(T request) => JsonSerializer.Serialize(request, WithoutNulls);

    public static T ReadRequest<T>(string json)
        where T : class
    {
        using var document = JsonDocument.Parse(json);
        var faults = new Faults();
        var request = InputBinder.Bind<T>(document.RootElement, faults);
        faults.ThrowIfAny();
        return request!;
    }

    public static string Name<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(choice.ToString());

    public static T FromName<T>(string name)
        where T : struct, Enum => Enum.Parse<T>(name, ignoreCase: true);

    private sealed class ReadingAsNumber : JsonConverter<Reading>
    {
        public override Reading Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Reading.Read(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, Reading value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Value, options);
    }

    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (!double.IsFinite(value))
            {
                writer.WriteNullValue();
            }
            else if (value == 0 && double.IsNegative(value))
            {
                // Many readers take -0 for a whole number, and lose its sign.
                writer.WriteRawValue("-0.0", skipInputValidation: true);
            }
            else
            {
                writer.WriteNumberValue(value);
            }
        }
    }
}
