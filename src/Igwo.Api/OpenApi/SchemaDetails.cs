using System.Reflection;
using System.Text.Json;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Igwo.Api.OpenApi;

/// <summary>Says which fields are always there, which may be null, and which take more than one shape.</summary>
internal sealed class SchemaDetails : ISchemaFilter
{
    // A request's properties are all nullable, so that its checks can name every missing one.
    private static readonly HashSet<string> NeededInRequests =
    [
        "JobRequest.problem",
        "EvaluationRequest.problem",
        "EvaluationRequest.variables",
        "ComparisonRequest.problems",
        "ComparisonRequest.algorithms",
        "VariableDefinition.name",
        "ConstraintDefinition.formula",
        "ObjectiveDefinition.name",
        "NamedObjective.name",
        "FitDefinition.model",
        "FitDefinition.to",
        "WebhookRequest.url",
        "StudyRequest.variables",
        "TellRequest.results",
        "TrialResult.id",
        "EarlierResult.variables",
        "RenewRequest.trials",
    ];

    // Their numbers may be undefined, which is written as null.
    private static readonly Type[] Measured = [typeof(Design), typeof(ConstraintValue), typeof(FitStatistics)];

    public static OpenApiSchema Number => new() { Type = JsonSchemaType.Number, Format = "double" };

    public static OpenApiSchema Text => new() { Type = JsonSchemaType.String };

    // A number, or a name or a formula. An output or an error that is undefined is null.
    private static OpenApiSchema Entry =>
        new() { Type = JsonSchemaType.Number | JsonSchemaType.String | JsonSchemaType.Null };

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (
            schema is not OpenApiSchema { Type: { } type } described
            || !type.HasFlag(JsonSchemaType.Object)
            || context.MemberInfo is not null
        )
        {
            return;
        }

        // Answers gain fields in later versions.
        described.AdditionalPropertiesAllowed = true;
        if (context.Type == typeof(Numbers))
        {
            var numberOrNull = new OpenApiSchema
            {
                Type = JsonSchemaType.Number | JsonSchemaType.Null,
                Format = "double",
            };
            OneOf(described, numberOrNull, ListOf(numberOrNull), Text, ListOf(Text), ListOf(ListOf(Entry)));
        }
        else if (context.Type == typeof(Definition))
        {
            var withFormula = ListOf(Entry);
            withFormula.Not = ListOf(Number);
            OneOf(described, Number, Text, ListOf(Number), ListOf(ListOf(Entry)), withFormula);
        }
        else if (context.Type == typeof(TableDefinition))
        {
            AlsoAdmit(described, JsonSchemaType.String | JsonSchemaType.Array);
            described.Items = described.Properties!["records"].Items;
        }
        else if (described.Properties is { Count: > 0 } fields)
        {
            DescribeFields(described, fields, context.Type);
            DescribeExceptions(described, fields, context.Type);
        }
    }

    private static void DescribeFields(OpenApiSchema schema, IDictionary<string, IOpenApiSchema> fields, Type type)
    {
        // Answers are positional records, and every field of theirs is written.
        var isRequest = type.GetConstructor(Type.EmptyTypes) is not null;
        var nullability = new NullabilityInfoContext();
        foreach (var property in type.GetProperties())
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (fields.TryGetValue(name, out var found) && found is OpenApiSchema field)
            {
                var needed = NeededInRequests.Contains($"{type.Name}.{name}");
                var mayBeNull =
                    nullability.Create(property).ReadState == NullabilityState.Nullable
                    || (property.PropertyType == typeof(double) && Measured.Contains(type));

                // A request's objects can be left out, and generators lose a union that is nested in another.
                fields[name] = WithNullability(field, mayBeNull && !needed && !(isRequest && field.AllOf is [_]));
                if (
                    field.AdditionalProperties is OpenApiSchema entry
                    && MayBeUndefined(property.PropertyType.GenericTypeArguments[1])
                )
                {
                    entry.Type |= JsonSchemaType.Null;
                }

                if (needed || !isRequest)
                {
                    (schema.Required ??= new SortedSet<string>(StringComparer.Ordinal)).Add(name);
                }
            }
        }

        if (type.GetMethod("op_Implicit", [typeof(string)]) is { } fromText)
        {
            AlsoAdmit(schema, JsonSchemaType.String);
            schema.Description =
                $"{schema.Description} An object, or its {fromText.GetParameters()[0].Name} alone as text.";
        }
    }

    private static void DescribeExceptions(OpenApiSchema schema, IDictionary<string, IOpenApiSchema> fields, Type type)
    {
        if (type == typeof(VariableDefinition))
        {
            fields["values"] = new OpenApiSchema
            {
                Description =
                    "In place of min and max: the allowed numbers, such as stock sizes, or the names of choices.",
                Type = JsonSchemaType.Array | JsonSchemaType.Null,
                Items = new OpenApiSchema { Type = JsonSchemaType.Number | JsonSchemaType.String },
            };
            fields["size"] = new OpenApiSchema
            {
                Description =
                    "Makes it a vector, x[1] to x[size]. Given as [rows, columns], it makes a table, x[i, j].",
                Type = JsonSchemaType.Integer | JsonSchemaType.Array | JsonSchemaType.Null,
                Items = new OpenApiSchema { Type = JsonSchemaType.Integer },
            };
        }
        else if (type == typeof(AlgorithmOptions))
        {
            ((OpenApiSchema)fields["parameters"].AdditionalProperties!).Type |= JsonSchemaType.Boolean;
        }
        else if (type == typeof(Design))
        {
            schema.Required!.ExceptWith(["outputs", "objectives"]);
            ((OpenApiSchema)fields["objectives"].AdditionalProperties!).Type |= JsonSchemaType.Null;
        }
        else if (type == typeof(FitStatistics))
        {
            ((OpenApiSchema)fields["correlations"].AdditionalProperties!.AdditionalProperties!).Type |=
                JsonSchemaType.Null;
        }
    }

    // TypeScript needs the types listed. Kiota would then make a wrapper without the fields, unless there is a format.
    private static void AlsoAdmit(OpenApiSchema record, JsonSchemaType shorthands)
    {
        record.Type = JsonSchemaType.Object | shorthands;
        record.Format = "object-or-shorthand";
    }

    private static bool MayBeUndefined(Type entry) => entry == typeof(Reading) || entry == typeof(double?);

    private static IOpenApiSchema WithNullability(OpenApiSchema field, bool mayBeNull)
    {
        if (field.AllOf is not [OpenApiSchemaReference target])
        {
            field.Type = mayBeNull ? field.Type | JsonSchemaType.Null : field.Type & ~JsonSchemaType.Null;
            return field;
        }

        return mayBeNull
            ? new OpenApiSchema
            {
                Description = field.Description,
                OneOf = [target, new OpenApiSchema { Type = JsonSchemaType.Null }],
            }
            : new OpenApiSchemaReference(target.Reference.Id!) { Description = field.Description };
    }

    private static OpenApiSchema ListOf(OpenApiSchema items) => new() { Type = JsonSchemaType.Array, Items = items };

    private static void OneOf(OpenApiSchema schema, params IOpenApiSchema[] shapes)
    {
        schema.Type = null;
        schema.Properties = null;
        schema.OneOf = shapes;
    }
}
