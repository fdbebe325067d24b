using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Igwo.Persistence.Migrations
{
    /// <inheritdoc />
    internal partial class AddTraceUnderWay : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "trace",
                table: "slices",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "trace",
                table: "slices");
        }
    }
}
