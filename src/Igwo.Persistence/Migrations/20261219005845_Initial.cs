using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Igwo.Persistence.Migrations
{
    /// <inheritdoc />
    internal partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "comparisons",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    problems = table.Column<string[]>(type: "text[]", nullable: false),
                    algorithms = table.Column<string[]>(type: "text[]", nullable: false),
                    analysis = table.Column<string>(type: "text", nullable: true),
                    owner = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    finished_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    warnings = table.Column<string[]>(type: "text[]", nullable: false),
                    idempotency_key = table.Column<string>(type: "text", nullable: true),
                    request_hash = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_comparisons", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "studies",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    maximize = table.Column<bool>(type: "boolean", nullable: false),
                    budget = table.Column<long>(type: "bigint", nullable: false),
                    trials = table.Column<int>(type: "integer", nullable: false),
                    told = table.Column<int>(type: "integer", nullable: false),
                    failed = table.Column<int>(type: "integer", nullable: false),
                    batch_start = table.Column<int>(type: "integer", nullable: false),
                    restarts = table.Column<int>(type: "integer", nullable: false),
                    first_of_start = table.Column<int>(type: "integer", nullable: false),
                    started_from = table.Column<int[]>(type: "integer[]", nullable: false),
                    stop_reason = table.Column<string>(type: "text", nullable: true),
                    best = table.Column<string>(type: "text", nullable: true),
                    best_trial = table.Column<int>(type: "integer", nullable: true),
                    best_objective = table.Column<double>(type: "double precision", nullable: true),
                    best_violation = table.Column<double>(type: "double precision", nullable: true),
                    last_improvement = table.Column<int>(type: "integer", nullable: false),
                    owner = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    finished_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    warnings = table.Column<string[]>(type: "text[]", nullable: false),
                    idempotency_key = table.Column<string>(type: "text", nullable: true),
                    request_hash = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_studies", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "comparison_requests",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    json = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_comparison_requests", x => x.id);
                    table.ForeignKey(
                        name: "fk_comparison_requests_comparisons_id",
                        column: x => x.id,
                        principalTable: "comparisons",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "jobs",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    maximize = table.Column<bool>(type: "boolean", nullable: false),
                    runs_total = table.Column<int>(type: "integer", nullable: false),
                    runs_done = table.Column<int>(type: "integer", nullable: false),
                    evaluations = table.Column<long>(type: "bigint", nullable: false),
                    seconds_per_run = table.Column<double>(type: "double precision", nullable: false),
                    cancel_requested = table.Column<bool>(type: "boolean", nullable: false),
                    best = table.Column<string>(type: "text", nullable: true),
                    best_run = table.Column<int>(type: "integer", nullable: true),
                    best_objective = table.Column<double>(type: "double precision", nullable: true),
                    best_violation = table.Column<double>(type: "double precision", nullable: true),
                    statistics = table.Column<string>(type: "text", nullable: true),
                    comparison_id = table.Column<Guid>(type: "uuid", nullable: true),
                    cell = table.Column<int>(type: "integer", nullable: true),
                    owner = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    finished_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    warnings = table.Column<string[]>(type: "text[]", nullable: false),
                    idempotency_key = table.Column<string>(type: "text", nullable: true),
                    request_hash = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_jobs", x => x.id);
                    table.ForeignKey(
                        name: "fk_jobs_comparisons_comparison_id",
                        column: x => x.comparison_id,
                        principalTable: "comparisons",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "study_requests",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    json = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_study_requests", x => x.id);
                    table.ForeignKey(
                        name: "fk_study_requests_studies_id",
                        column: x => x.id,
                        principalTable: "studies",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "trials",
                columns: table => new
                {
                    study_id = table.Column<Guid>(type: "uuid", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    values = table.Column<double[]>(type: "double precision[]", nullable: false),
                    lease_ends_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    told_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    told_as = table.Column<int>(type: "integer", nullable: true),
                    objective = table.Column<double>(type: "double precision", nullable: true),
                    constraints = table.Column<double[]>(type: "double precision[]", nullable: true),
                    violation = table.Column<double>(type: "double precision", nullable: true),
                    improved = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_trials", x => new { x.study_id, x.number });
                    table.ForeignKey(
                        name: "fk_trials_studies_study_id",
                        column: x => x.study_id,
                        principalTable: "studies",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "job_requests",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    json = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_job_requests", x => x.id);
                    table.ForeignKey(
                        name: "fk_job_requests_jobs_id",
                        column: x => x.id,
                        principalTable: "jobs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    job_id = table.Column<Guid>(type: "uuid", nullable: false),
                    index = table.Column<int>(type: "integer", nullable: false),
                    seed = table.Column<long>(type: "bigint", nullable: false),
                    evaluations = table.Column<long>(type: "bigint", nullable: false),
                    seconds = table.Column<double>(type: "double precision", nullable: false),
                    stop_reason = table.Column<string>(type: "text", nullable: false),
                    objective = table.Column<double>(type: "double precision", nullable: true),
                    violation = table.Column<double>(type: "double precision", nullable: true),
                    best = table.Column<string>(type: "text", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    stages = table.Column<string>(type: "text", nullable: false),
                    best_stage = table.Column<string>(type: "text", nullable: true),
                    trace_evaluations = table.Column<long[]>(type: "bigint[]", nullable: false),
                    trace_objectives = table.Column<double[]>(type: "double precision[]", nullable: false),
                    trace_violations = table.Column<double[]>(type: "double precision[]", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_runs", x => new { x.job_id, x.index });
                    table.ForeignKey(
                        name: "fk_runs_jobs_job_id",
                        column: x => x.job_id,
                        principalTable: "jobs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                })
                .Annotation("Npgsql:StorageParameter:toast_tuple_target", 8160);

            migrationBuilder.CreateTable(
                name: "slices",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    job_id = table.Column<Guid>(type: "uuid", nullable: false),
                    owner = table.Column<string>(type: "text", nullable: false),
                    line = table.Column<int>(type: "integer", nullable: false),
                    turn = table.Column<long>(type: "bigint", nullable: false),
                    first_run = table.Column<int>(type: "integer", nullable: false),
                    last_run = table.Column<int>(type: "integer", nullable: false),
                    attempt = table.Column<int>(type: "integer", nullable: false),
                    claimed = table.Column<bool>(type: "boolean", nullable: false),
                    touched_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    crashes = table.Column<int>(type: "integer", nullable: false),
                    evaluations = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_slices", x => x.id);
                    table.ForeignKey(
                        name: "fk_slices_jobs_job_id",
                        column: x => x.job_id,
                        principalTable: "jobs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "webhooks",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    owner = table.Column<string>(type: "text", nullable: false),
                    job_id = table.Column<Guid>(type: "uuid", nullable: true),
                    comparison_id = table.Column<Guid>(type: "uuid", nullable: true),
                    url = table.Column<string>(type: "text", nullable: false),
                    secret = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    due_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    taken = table.Column<int>(type: "integer", nullable: false),
                    attempts = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_webhooks", x => x.id);
                    table.ForeignKey(
                        name: "fk_webhooks_comparisons_comparison_id",
                        column: x => x.comparison_id,
                        principalTable: "comparisons",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "fk_webhooks_jobs_job_id",
                        column: x => x.job_id,
                        principalTable: "jobs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_comparisons_finished_at",
                table: "comparisons",
                column: "finished_at");

            migrationBuilder.CreateIndex(
                name: "ix_comparisons_owner_created_at_id",
                table: "comparisons",
                columns: new[] { "owner", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_comparisons_owner_idempotency_key",
                table: "comparisons",
                columns: new[] { "owner", "idempotency_key" },
                unique: true,
                filter: "idempotency_key IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_comparisons_owner_status_created_at_id",
                table: "comparisons",
                columns: new[] { "owner", "status", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_jobs_comparison_id",
                table: "jobs",
                column: "comparison_id");

            migrationBuilder.CreateIndex(
                name: "ix_jobs_finished_at",
                table: "jobs",
                column: "finished_at");

            migrationBuilder.CreateIndex(
                name: "ix_jobs_owner_created_at_id",
                table: "jobs",
                columns: new[] { "owner", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_jobs_owner_idempotency_key",
                table: "jobs",
                columns: new[] { "owner", "idempotency_key" },
                unique: true,
                filter: "idempotency_key IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_jobs_owner_status_created_at_id",
                table: "jobs",
                columns: new[] { "owner", "status", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_slices_job_id",
                table: "slices",
                column: "job_id");

            migrationBuilder.CreateIndex(
                name: "ix_slices_owner",
                table: "slices",
                column: "owner",
                filter: "claimed");

            migrationBuilder.CreateIndex(
                name: "ix_slices_owner_line_turn",
                table: "slices",
                columns: new[] { "owner", "line", "turn" },
                filter: "NOT claimed");

            migrationBuilder.CreateIndex(
                name: "ix_slices_turn_line",
                table: "slices",
                columns: new[] { "turn", "line" },
                filter: "NOT claimed");

            migrationBuilder.CreateIndex(
                name: "ix_studies_finished_at",
                table: "studies",
                column: "finished_at");

            migrationBuilder.CreateIndex(
                name: "ix_studies_owner_created_at_id",
                table: "studies",
                columns: new[] { "owner", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_studies_owner_idempotency_key",
                table: "studies",
                columns: new[] { "owner", "idempotency_key" },
                unique: true,
                filter: "idempotency_key IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_studies_owner_status_created_at_id",
                table: "studies",
                columns: new[] { "owner", "status", "created_at", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_webhooks_comparison_id",
                table: "webhooks",
                column: "comparison_id");

            migrationBuilder.CreateIndex(
                name: "ix_webhooks_due_at",
                table: "webhooks",
                column: "due_at",
                filter: "due_at IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "ix_webhooks_job_id",
                table: "webhooks",
                column: "job_id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "comparison_requests");

            migrationBuilder.DropTable(
                name: "job_requests");

            migrationBuilder.DropTable(
                name: "runs");

            migrationBuilder.DropTable(
                name: "slices");

            migrationBuilder.DropTable(
                name: "study_requests");

            migrationBuilder.DropTable(
                name: "trials");

            migrationBuilder.DropTable(
                name: "webhooks");

            migrationBuilder.DropTable(
                name: "studies");

            migrationBuilder.DropTable(
                name: "jobs");

            migrationBuilder.DropTable(
                name: "comparisons");
        }
    }
}
