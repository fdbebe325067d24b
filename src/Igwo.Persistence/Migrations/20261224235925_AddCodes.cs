using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Igwo.Persistence.Migrations
{
    /// <summary>Earlier releases stored sentences alone. These keep their text, and get the codes that they stand for.</summary>
    internal partial class AddCodes : Migration
    {
        // A comparison puts the name of a problem before its warning.
        private const string CodesOfWarnings = """
            ARRAY(
                SELECT coalesce((
                    SELECT code FROM (VALUES
                        (1, 'rowsLeftOut', 'In the table .*, the fit leaves out'),
                        (2, 'emptyCells', 'In the table .*, column .* has no value in'),
                        (3, 'tableGuessed', 'In the table '),
                        (4, 'indexOutOfRange', 'In ''.*'', an index of '),
                        (5, 'budgetUnused', 'Each run ends after'),
                        (6, 'roundingUntracked', 'The constraints are too large'),
                        (7, 'noBudget', 'The study has no stop'),
                        (8, 'trialsInBatches', 'With these settings trials'),
                        (9, 'unequalBudgets', 'Stop rules other than|An algorithm reads the formulas'),
                        (10, 'hugeBound', 'The best design rests on a huge bound'),
                        (11, 'noBestDesign', '''.*there may be no best design|The objective of .* is that of a pole'),
                        (12, 'roundingDecides', '''.* in the best design, and (at that size|further out) rounding'),
                        (13, 'toleranceMisledSearch', 'The equality tolerance of .* misled'),
                        (14, 'toleranceMovesAnswer', 'The equality tolerance of '),
                        (15, 'equalityOnlyByTolerance', 'The equality .* holds only by'),
                        (16, 'cutShort', 'The search was cut short'),
                        (17, 'runsDisagree', 'The runs disagree'),
                        (18, 'runsMixed', 'Its runs were made by versions'),
                        (19, 'frontIsOneDesign', 'The front is one design'),
                        (20, 'noHypervolume', 'No design is better than the reference|[0-9]+ runs have no design within'),
                        (21, 'noStandardErrors', 'There are no (standard errors|more rows than)'),
                        (22, 'parametersUndetermined', 'The data (do not determine|cannot tell)'),
                        (23, 'parametersCorrelated', 'The data can hardly tell'),
                        (24, 'fitHeldByLimit', 'The fit is held by'),
                        (25, 'ambiguousFormula', 'In ''.*'', ')
                    ) AS known (rank, code, opening)
                    WHERE warning ~ ('^(In ''.*'': )?(' || opening || ')') ORDER BY rank LIMIT 1
                ), 'other')
                FROM unnest(warnings) WITH ORDINALITY AS each (warning, place) ORDER BY place
            )
            """;

        private static string BasisOf(string method) => $"""
            CASE
                WHEN {method} LIKE 'Every design was tried%' THEN 'allTried'
                WHEN {method} LIKE 'The problem is linear%' THEN 'linearDuality'
                WHEN {method} LIKE 'With its shadow prices%' THEN 'convexity'
                WHEN {method} LIKE 'Interval arithmetic%' THEN 'intervals'
                WHEN {method} LIKE 'Branch and cut by%' THEN 'exactSolver'
            END
            """;

        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // In the order in which a worker takes them, lest the two deadlock.
            migrationBuilder.Sql("LOCK TABLE jobs, runs, comparisons, studies");

            migrationBuilder.AddColumn<string[]>(
                name: "warning_codes",
                table: "studies",
                type: "text[]",
                nullable: false,
                defaultValue: new string[0]);

            migrationBuilder.AddColumn<string>(
                name: "bound_basis",
                table: "runs",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string[]>(
                name: "warning_codes",
                table: "runs",
                type: "text[]",
                nullable: false,
                defaultValue: new string[0]);

            migrationBuilder.AddColumn<string>(
                name: "further_evidence",
                table: "jobs",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string[]>(
                name: "warning_codes",
                table: "jobs",
                type: "text[]",
                nullable: false,
                defaultValue: new string[0]);

            migrationBuilder.AddColumn<string[]>(
                name: "warning_codes",
                table: "comparisons",
                type: "text[]",
                nullable: false,
                defaultValue: new string[0]);

            foreach (var table in new[] { "jobs", "runs", "comparisons", "studies" })
            {
                // A process of the release that still runs would replace a study's texts as it ends it.
                var isSettled = table == "studies" ? "finished_at IS NOT NULL" : "true";
                migrationBuilder.Sql($"UPDATE {table} SET warning_codes = {CodesOfWarnings} WHERE warnings <> '{{}}' AND {isSettled}");
            }

            migrationBuilder.Sql($"UPDATE runs SET bound_basis = {BasisOf("bound_method")} WHERE bound_method IS NOT NULL");

            // As text, so that the numbers keep their digits.
            var basis = BasisOf("""substring(optimality FROM '"method":"([^"]*)')""");
            migrationBuilder.Sql($$"""
                UPDATE jobs SET optimality = left(optimality, -1) || ',"basis":' || coalesce('"' || {{basis}} || '"', 'null') || '}'
                WHERE optimality IS NOT NULL
                """);

            // The release has prepared SELECT * on these tables. With new columns that fails, and it would fail the job at
            // hand. A lost connection it takes for an outage, and a new one waits until this is committed.
            migrationBuilder.Sql("""
                SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()
                    AND application_name = current_setting('application_name') AND wait_event IS DISTINCT FROM 'advisory'
                    AND EXISTS (SELECT FROM jobs UNION ALL SELECT FROM studies)
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "warning_codes",
                table: "studies");

            migrationBuilder.DropColumn(
                name: "bound_basis",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "warning_codes",
                table: "runs");

            migrationBuilder.DropColumn(
                name: "further_evidence",
                table: "jobs");

            migrationBuilder.DropColumn(
                name: "warning_codes",
                table: "jobs");

            migrationBuilder.DropColumn(
                name: "warning_codes",
                table: "comparisons");
        }
    }
}
