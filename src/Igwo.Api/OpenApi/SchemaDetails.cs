using Igwo.Optimization;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Igwo.Api.OpenApi;

/// <summary>Describes the fields that take more than one shape.</summary>
internal sealed class SchemaDetails : ISchemaFilter
{
    private static OpenApiSchema Number => new() { Type = JsonSchemaType.Number, Format = "double" };

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Type: { } type } described || !type.HasFlag(JsonSchemaType.Object) || context.MemberInfo is not null)
        {
            return;
        }

        // Answers gain fields in later versions.
        described.AdditionalPropertiesAllowed = true;
        if (context.Type == typeof(Numbers))
        {
            OneOf(described, Number, ListOf(Number));
        }
        else if (context.Type == typeof(Definition))
        {
            OneOf(described, Number, new OpenApiSchema { Type = JsonSchemaType.String }, ListOf(Number), ListOf(ListOf(Number)));
        }
        else if (context.Type == typeof(Design) || context.Type == typeof(ConstraintValue))
        {
            foreach (var number in described.Properties!.Values.OfType<OpenApiSchema>().Where(property => property.Type == JsonSchemaType.Number))
            {
                number.Type |= JsonSchemaType.Null;
            }
        }
    }

    private static OpenApiSchema ListOf(OpenApiSchema items) => new() { Type = JsonSchemaType.Array, Items = items };

    private static void OneOf(OpenApiSchema schema, params IOpenApiSchema[] shapes) => (schema.Type, schema.Properties, schema.OneOf) = (null, null, shapes);
}
