using System.ComponentModel;
using System.Reflection;
using System.Text.Json.Nodes;
using Igwo.Api.Http;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Igwo.Api.OpenApi;

/// <summary>Adds what the framework cannot see: bodies that we read ourselves, their examples, and errors.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var parameters = context.MethodInfo.GetParameters();
        if (Array.Find(parameters, parameter => parameter.ParameterType.Name == typeof(Body<>).Name)?.ParameterType.GenericTypeArguments[0] is { } body)
        {
            var content = new OpenApiMediaType { Schema = Schema(body), Examples = ApiDocument.Examples(body.Name.Replace("Request", "").ToLowerInvariant()) };
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = content } };
        }

        var described = parameters.SelectMany(parameter => parameter.IsDefined(typeof(AsParametersAttribute)) ? parameter.ParameterType.GetConstructors()[0].GetParameters() : [parameter]).ToList();
        foreach (var parameter in (operation.Parameters ?? []).OfType<OpenApiParameter>())
        {
            parameter.Description = described.Find(source => source.Name!.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))?.GetCustomAttribute<DescriptionAttribute>()?.Description
                ?? (parameter.Name == "index" ? "The run's number, from 1." : "The id given at its creation.");
            if (parameter.Name == "wait")
            {
                parameter.Example = JsonValue.Create(30);
            }
        }

        operation.Responses ??= [];
        foreach (var (type, media) in operation.Responses.Values.SelectMany(response => response.Content ?? new Dictionary<string, OpenApiMediaType>()))
        {
            media.Schema = type == "application/json" ? media.Schema : new OpenApiSchema { Type = JsonSchemaType.String };
        }

        foreach (var (status, description) in new[] { ("4XX", "The request cannot be served. The details name the cause."), ("5XX", "The database is away (503, with Retry-After), or the service has a fault.") })
        {
            operation.Responses[status] = new OpenApiResponse
            {
                Description = description,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = new() { Schema = Schema(typeof(ProblemDetails)) } },
            };
        }

        IOpenApiSchema Schema(Type type) => context.SchemaGenerator.GenerateSchema(type, context.SchemaRepository);
    }
}
