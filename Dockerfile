FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig Directory.Build.props Directory.Packages.props global.json README.md THIRD-PARTY-NOTICES.md ./
COPY licences/ licences/
COPY examples/*.json examples/
COPY src/ src/
RUN dotnet publish src/Igwo.Api -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
USER $APP_UID
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["dotnet", "Igwo.Api.dll", "health"]
ENTRYPOINT ["dotnet", "Igwo.Api.dll"]
