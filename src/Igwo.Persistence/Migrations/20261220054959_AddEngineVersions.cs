using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Igwo.Persistence.Migrations
{
    /// <summary>
    /// The first release checks no versions. The renamed columns shut out any process of it that still runs.
    /// </summary>
    internal partial class AddEngineVersions : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.RenameColumn(
                name: "taken",
                table: "webhooks",
                newName: "times_taken");

            migrationBuilder.RenameColumn(
                name: "request_hash",
                table: "studies",
                newName: "request_sha256");

            migrationBuilder.RenameColumn(
                name: "request_hash",
                table: "jobs",
                newName: "request_sha256");

            migrationBuilder.RenameColumn(
                name: "request_hash",
                table: "comparisons",
                newName: "request_sha256");

            migrationBuilder.AddColumn<int>(
                name: "engine_version",
                table: "studies",
                type: "integer",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.AddColumn<int>(
                name: "engine_version",
                table: "runs",
                type: "integer",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.AddColumn<int>(
                name: "engine_version",
                table: "jobs",
                type: "integer",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.AddColumn<int>(
                name: "engine_version",
                table: "comparisons",
                type: "integer",
                nullable: false,
                defaultValue: 1);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "engine_version",
                table: "studies");

            migrationBuilder.DropColumn(
                name: "engine_version",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "engine_version",
                table: "jobs");

            migrationBuilder.DropColumn(
                name: "engine_version",
                table: "comparisons");

            migrationBuilder.RenameColumn(
                name: "times_taken",
                table: "webhooks",
                newName: "taken");

            migrationBuilder.RenameColumn(
                name: "request_sha256",
                table: "studies",
                newName: "request_hash");

            migrationBuilder.RenameColumn(
                name: "request_sha256",
                table: "jobs",
                newName: "request_hash");

            migrationBuilder.RenameColumn(
                name: "request_sha256",
                table: "comparisons",
                newName: "request_hash");
        }
    }
}
