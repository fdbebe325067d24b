using System.Xml.Linq;
using Igwo.Optimization.Exports;
using Igwo.Optimization.Statistics;
using Markdig;

namespace Igwo.Optimization.Tests.Tables;

public class TableTests
{
    private static readonly Table Sample = new(
        "Costs",
        ["Name", "Value"],
        [
            ["=1+1", -263.89584],
            ["b", 3.0199e-11],
            ["c", 30L],
            ["d", null],
            ["e", double.NaN],
        ]
    );

    [Fact]
    public void Csv_keeps_numbers_as_numbers_and_formulas_as_text() =>
        Assert.Equal(
            "Name,Value\r\n'=1+1,-263.89584\r\nb,3.0199E-11\r\nc,30\r\nd,\r\ne,\r\n",
            TableWriter.Write([Sample], TableFormat.Csv)
        );

    [Fact]
    public void Markdown_aligns_numbers_and_keeps_seven_digits() =>
        Assert.Equal(
            "### Costs\n\n| Name | Value |\n| --- | ---: |\n| =1+1 | -263.8958 |\n| b | 3.0199e-11 |\n| c | 30 |\n| d |  |\n| e |  |\n",
            TableWriter.Write([Sample], TableFormat.Markdown)
        );

    [Theory]
    [
        InlineData("a|b"),
        InlineData(@"a\|b\"),
        InlineData("<script>alert(1)</script>"),
        InlineData("![x](http://localhost/x.png)"),
        InlineData("*a* _b_ `c` ~~d~~ $e$ &amp; #")
    ]
    [InlineData("www.example.com http://example.com a@example.com"), InlineData("two\nlines")]
    public void A_label_stays_text_in_rendered_markdown(string label)
    {
        var markdown = TableWriter.Write(
            [
                new Table(
                    label,
                    [label, "x"],
                    [
                        [label, 1.0],
                    ]
                ),
            ],
            TableFormat.Markdown
        );

        var page = XElement.Parse(
            $"<p>{Markdown.ToHtml(markdown, new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().UseMathematics().Build())}</p>"
        );

        var text = label.Replace('\n', ' ');
        Assert.Equal(
            [("h3", text), ("th", text), ("th", "x"), ("td", text), ("td", "1")],
            page.Descendants()
                .Where(element => !element.HasElements)
                .Select(element => (element.Name.LocalName, element.Value))
        );
    }

    [Fact]
    public void Latex_escapes_labels_and_sets_numbers_as_mathematics() =>
        Assert.Equal(
            """
            \begin{table}
            \centering
            \caption{50\% \textbackslash{}input\{x\}}
            \begin{tabular}{lr}
            \hline
            a\_b \& c & \$\#\textasciicircum{}\textasciitilde{} \\
            \hline
            {[}1]  x & $-1.5 \times 10^{-27}$ \\
            {*} & $-3.25$ \\
            \textless{}\textbar{}\textgreater{} &  \\
            \hline
            \end{tabular}
            \end{table}

            """,
            TableWriter.Write(
                [
                    new Table(
                        @"50% \input{x}",
                        ["a_b & c", "$#^~"],
                        [
                            ["[1]\n\nx", -1.5e-27],
                            ["*", -3.25],
                            ["<|>", null],
                        ]
                    ),
                ],
                TableFormat.Latex
            )
        );

    [Fact]
    public void A_comparison_has_a_column_for_each_algorithm()
    {
        static RunOutcome[] From(int first) =>
            [.. Enumerable.Range(first, 9).Select(value => new RunOutcome(value, 0))];
        string[] problems = ["p", "q", "r"],
            algorithms = ["a", "b", "c"];
        RunOutcome[][][] runs =
        [
            [From(0), From(20), From(1)],
            [From(20), From(0), From(40)],
            [From(0), From(20), From(40)],
        ];

        var tables = ComparisonTables.Of(
            problems,
            algorithms,
            [.. runs.Select(row => row.Select(cell => Summary.Of(cell, false)).ToArray())],
            ComparisonAnalysis.Of(problems, new bool[3], algorithms, runs)
        );

        Assert.Equal(["summary", "rank-sum", "ranks"], tables.Select(table => table.Name));
        Assert.All(tables, table => Assert.All(table.Rows, row => Assert.Equal(table.Header.Length, row.Length)));
        var lines = TableWriter.Write(tables, TableFormat.Csv).Split("\r\n");
        Assert.All(
            [
                "q,mean,24,4,44",
                "q,worst,28,8,48",
                "p,outcome,win,tie",
                "q,effect size,0,1",
                "All,wins,2,2",
                "All,ties,0,1",
                "All,losses,1,0",
                "q,2,1,3",
            ],
            line => Assert.Contains(line, lines)
        );
    }

    [Fact]
    public void A_comparison_of_one_algorithm_with_no_runs_still_has_its_tables()
    {
        var tables = ComparisonTables.Of(
            ["p"],
            ["a"],
            [
                [null],
            ],
            ComparisonAnalysis.Of(
                ["p"],
                [false],
                ["a"],
                [
                    [
                        [],
                    ],
                ]
            )
        );

        Assert.All(Enum.GetValues<TableFormat>(), format =>
            Assert.Contains("does not apply", TableWriter.Write(tables, format))
        );
    }
}
