using System.Text.Json;
using System.Text.Json.Nodes;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Persistence.Entities;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Igwo.Api.OpenApi;

/// <summary>The OpenAPI document and Swagger UI. Descriptions come from the XML comments of the types.</summary>
internal static class ApiDocument
{
    public const string KeyScheme = "apiKey";

    public static IServiceCollection AddApiDocument(this IServiceCollection services) =>
        services
            .AddEndpointsApiExplorer()
            .AddSingleton<ISerializerDataContractResolver>(
                new ContractResolver(new JsonSerializerDataContractResolver(Json.Options, new SchemaGeneratorOptions()))
            )
            .AddSwaggerGen(options =>
            {
                options.SwaggerDoc(
                    "v1",
                    new OpenApiInfo
                    {
                        Title = "Igwo",
                        Version = "v1",
                        Description =
                            "Optimization as a service. "
                            + "Post a design problem and get the best feasible design, "
                            + "with the evidence for it. A number that is not finite is null.\n\n"
                            + "To type a problem and see its answer, open [the workbench](../ui).",
                    }
                );
                options.AddSecurityDefinition(
                    KeyScheme,
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description = "One of the service's Igwo__ApiKeys. A service without keys needs none.",
                    }
                );
                options.MapType<Reading>(() => SchemaDetails.Number);
                options.MapType<Reading?>(() => SchemaDetails.Number);
                options.UseAllOfToExtendReferenceSchemas();
                options.DescribeAllParametersInCamelCase();
                options.CustomSchemaIds(SchemaName);

                // Comments are wrapped for the editor, not for the document.
                options.SwaggerGeneratorOptions.XmlCommentEndOfLine = " ";
                options.IncludeXmlComments(typeof(ApiDocument).Assembly);
                options.IncludeXmlComments(typeof(Design).Assembly);
                options.IncludeXmlComments(typeof(Status).Assembly);
                options.OperationFilter<OperationDetails>();
                options.SchemaFilter<SchemaDetails>();
                options.DocumentFilter<TagOrder>();
            });

    public static void UseApiDocument(this WebApplication app)
    {
        // Only 3.1 can say that a field is an object or null.
        app.UseSwagger(options => options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_1);
        app.UseSwaggerUI(options =>
        {
            options.DocumentTitle = "Igwo";
            options.SwaggerEndpoint("v1/swagger.json", "Igwo v1");
        });

        // A browser may be at the prefix without its slash. Without a known prefix, a relative address is the safer.
        app.MapGet("/", (HttpRequest request) =>
                TypedResults.Redirect(
                    request.PathBase.HasValue ? $"{request.PathBase}/swagger/index.html" : "swagger/index.html"
                )
            )
            .ExcludeFromDescription();
    }

    /// <summary>The files of examples/ whose names start with "kind-", in the order of their names.</summary>
    public static Dictionary<string, IOpenApiExample> Examples(string kind)
    {
        var assembly = typeof(ApiDocument).Assembly;
        var prefix = $"examples/{kind}-";
        return assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToDictionary(
                name => name[prefix.Length..],
                IOpenApiExample (name) =>
                {
                    var request = JsonNode.Parse(
                        assembly.GetManifestResourceStream(name)!,
                        documentOptions: new() { CommentHandling = JsonCommentHandling.Skip }
                    )!;
                    return new OpenApiExample
                    {
                        Summary = (string?)request["name"] ?? name[prefix.Length..],
                        Value = request,
                    };
                }
            );
    }

    private static string SchemaName(Type type) =>
        type.IsGenericType
            ? SchemaName(type.GenericTypeArguments[0]) + type.Name.Split('`')[0]
            : type.Name.Replace("View", "");

    /// <summary>Swagger UI lists the routes by their tags, in this order.</summary>
    private sealed class TagOrder : IDocumentFilter
    {
        private static readonly string[] Tags = ["Jobs", "Studies", "Comparisons", "Reports", "Catalogue", "Operation"];

        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
            swaggerDoc.Tags = new HashSet<OpenApiTag>(Tags.Select(name => new OpenApiTag { Name = name }));
    }

    /// <summary>Describes stored JSON by the type that it holds.</summary>
    private sealed class ContractResolver(ISerializerDataContractResolver inner) : ISerializerDataContractResolver
    {
        public DataContract GetDataContractForType(Type type)
        {
            var contract = inner.GetDataContractForType(type);
            return contract.DataType != DataType.Object
                ? contract
                : DataContract.ForObject(
                    type,
                    [
                        .. contract.ObjectProperties.Select(property => new DataProperty(
                            property.Name,
                            Stored.Content(property.MemberType) ?? property.MemberType,
                            false,
                            property.IsNullable,
                            false,
                            false,
                            property.MemberInfo
                        )),
                    ],
                    jsonConverter: contract.JsonConverter
                );
        }
    }
}
