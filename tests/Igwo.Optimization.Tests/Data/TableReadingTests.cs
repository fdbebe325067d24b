using System.Text;
using Igwo.Optimization.Data;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Data;

public class TableReadingTests
{
    private const string Clean = "name,t,y\nMüller,0.5,1234.5\nB 2,1,-3.125\nC,2,3000\n";
    private const string Expected = "[Müller, B 2, C] [0.5, 1, 2] [1234.5, -3.125, 3000]";

    [Theory]
    [InlineData(Clean)]
    [InlineData("name\tt\ty\r\nMüller\t0.5\t1234.5\r\nB 2\t1\t-3.125\r\nC\t2\t3000")]
    [InlineData("name;t;y\rMüller;0,5;1.234,5\rB 2;1;-3,125\rC;2;3.000\r;;\r")]
    [InlineData("sep=;\nname;t;y\nMüller;0,5;1\u00A0234,5\nB\u00A02;1;−3,125\nC;2;3 000")]
    [InlineData(
        "\"name\", \"t\", \"y\"\n\"Müller\", \"0.5\", \"1,234.5\"\n\"B 2\", \"1\", \"-3.125\"\n\"C\", \"2\", \"3,000\""
    )]
    [InlineData("name,t,y\nMüller,\"0,5\",\"1234,5\"\nB 2,1,\"-3,125\"\nC,2,3000")]
    [InlineData(
        "Run 7; by A. N., 3 May\n\n,name,t,y,\n\n,Mu\u0308ller,5e-1,1234.5,\n  \n,B 2,1.0,-3.125,\n,C,２,3E+03,"
    )]
    [InlineData(
        "# Exported: 2026-01-05\nRate,100\nPart,Readings,\nNAME , T , Y\n,s,m/s2\nMüller,50%,$1234.5\nB 2,TRUE,-3.125\n# pause\nC,2,3000"
    )]
    [InlineData("```csv\nname,t,y\n-,[s],(1000 kg)\nMüller,0.5,1234.5\nB 2,1,-3.125\nname,t,y\nC,2,3000\n```")]
    [InlineData(
        "| name | t | y |\n| --- | ---: | ---: |\n| Müller | 0.5 | 1234.5 |\n| B 2 | 1 | -3.125 |\n| C | 2 | 3000 |"
    )]
    [InlineData("y,note,name,t\n1234.5,\"a, \"\"b\"\"\nc\",Müller,0.5\n-3.125,2\" pipe,B 2,1\n3000,,C,2")]
    public void A_table_as_people_save_it_reads_as_the_clean_one(string text)
    {
        var (columns, warnings) = Read(text);

        Assert.Equal(Expected, columns);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("y\n0,5\n1,25", "[0.5, 1.25]")]
    [InlineData("  t    y\n  0    1.5\n 10   -2e3", "[1.5, -2000]")]
    [InlineData("# t y\n0 1.5\n1 2.5", "[1.5, 2.5]")]
    [InlineData("t\ty\n1\t1.234\n2\t2.500", "[1.234, 2.5]")]
    [InlineData("t;y\n1;1,234\n2;2,500", "[1.234, 2.5]")]
    [InlineData("Operator,Smith\nt,y\n1,7", "[7]")]
    public void One_column_is_found_in_a_small_table(string text, string expected) =>
        Assert.Equal(expected, Read(text, "data.y").Columns);

    [Theory]
    [InlineData("1,2\n3,4", "[[1, 2], [3, 4]]")]
    [InlineData("Distances\n1;2\n3;4", "[[1, 2], [3, 4]]")]
    [InlineData(",Rome,Oslo\nRome,0,20\nOslo,20,0", "[[0, 20], [20, 0]]")]
    [InlineData(",2020,2021\nA,1,2\nB,3,4", "[[1, 2], [3, 4]]")]
    public void A_whole_table_is_a_matrix_without_its_names(string text, string expected) =>
        Assert.Equal(expected, Read(text, "data").Columns);

    [Theory]
    [InlineData("t;y\n1;1.234\n2;2.500", "in column 'y', '1.234' in row 2 may have decimals or thousands")]
    [InlineData("t,y\n1,\"1,234\"", "'1,234' in row 2 may have decimals or thousands")]
    [InlineData("t,y\n\"0,5\",3.000", "'3.000' in row 2 may have decimals or thousands")]
    [InlineData("t;y\n1;1.5\n2;2,5", "column 'y' has both decimal marks: '1.5' in row 2 and '2,5' in row 3")]
    [InlineData("t,y\n1,2\n2,2,5", "Row 3 has '5' in column 3")]
    [InlineData("t,y\n1,2\n\n2,about 3\n3,4", "row 4 of column 'y' holds 'about 3', which is no number")]
    [InlineData("y\nabout 3\n4\n5", "row 2 of column 'y' holds 'about 3'")]
    [InlineData("name,y\nA,unknown\nB,4\nC,5", "row 2 of column 'y' holds 'unknown'")]
    [InlineData("t,y\n1,#DIV/0!\n2,3\n3,4", "row 2 of column 'y' holds '#DIV/0!'")]
    [InlineData("t,y\n1,(3.5)\n2,3\n3,4", "holds '(3.5)'")]
    [InlineData("t,y\n1,\"2\n2,3\n3,4", "In row 2 a quote")]
    [InlineData("t,y,y\n1,2,3", "fits the columns 'y' and 'y'")]
    [InlineData("t,Load (kN)\n1,2", "It has 't' and 'Load (kN)'. A column with spaces or signs is written as data[")]
    [InlineData("1,2\n3,4", "no row names the columns")]
    [InlineData("t,y\n", "no rows of data")]
    [InlineData(" \n", "is empty")]
    [InlineData("run7.csv", "send the file as a part")]
    public void What_is_ambiguous_is_refused_with_its_row_its_column_and_the_cause(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(() => Read(text, "1*data.y")).Message);

    [Theory]
    [InlineData("n,y\nA,1\nB,2\nTotal,3", "[1, 2]", "row 4, 'Total', is left out")]
    [InlineData("t,y\n1,1\n2,2\n\nSource: us", "[1, 2]", "row 5, 'Source: us', is left out")]
    [InlineData("t,y\n1,1\n2,2\n3,4\n6,7", "[1, 2, 4, 7]", "row 5 is the sum of the rows above")]
    [InlineData("t;y\n0,5;3.000", "[3000]", "'3.000' in row 2 is read with ',' as the decimal mark")]
    [InlineData("t,y\n1,n/a\n2,3", "[NaN, 3]", "column 'y' has no value in row 2")]
    public void What_is_guessed_is_said(string text, string expected, string words)
    {
        var (columns, warnings) = Read(text, "data.y");

        Assert.Equal(expected, columns);
        Assert.Contains(words, Assert.Single(warnings));
    }

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        var table = new TableDefinition
        {
            Text = "a;b\nt;y\n1;1.234",
            HeaderRow = 2,
            DecimalMark = ",",
        };

        Assert.Equal("[1234]", Read(table, "data.y").Columns);
        Assert.Equal("[1.234]", Read(table with { DecimalMark = "." }, "data.y").Columns);
    }

    [Theory]
    [
        InlineData("utf-8", true),
        InlineData("utf-16", true),
        InlineData("utf-16", false),
        InlineData("utf-16BE", true),
        InlineData("utf-32", true)
    ]
    public void Unicode_is_told_by_itself(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);

        var (columns, warnings) = Read(File([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));

        Assert.Equal((Expected, 0), (columns, warnings.Count));
    }

    [Theory]
    [InlineData(1252, "Müller")]
    [InlineData(1251, "Двутавровая балка из углеродистой стали обыкновенного качества")]
    [InlineData(932, "これは鉄鋼のはりで、いちばん軽いものです")]
    public void A_code_page_is_guessed_and_that_is_said_only_where_its_letters_are_used(int page, string name)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(page).GetBytes(Clean.Replace("Müller", name));

        var (columns, warnings) = Read(File(bytes));

        Assert.Equal(Expected.Replace("Müller", name), columns);
        Assert.Contains("code page seems to be", Assert.Single(warnings));
        Assert.Empty(Read(File(bytes), "data.y").Warnings);
        Assert.Empty(Read(File(bytes, new() { Encoding = $"cp{page}" })).Warnings);
    }

    [Fact]
    public void A_workbook_gives_its_one_sheet_with_data_with_every_digit()
    {
        var workbook = Xlsx.Of(
            (
                "Notes",
                [
                    ["Made by us"],
                ]
            ),
            (
                "Run 7",
                [
                    ["A title, long"],
                    [],
                    [null, "name", "t", "y"],
                    [null, "Müller", "0.5", 1234.5],
                    [null, "B 2", 1, -3.125],
                    [null, "C", 2, 3000],
                ]
            )
        );

        Assert.Equal(Expected, Read(File(workbook)).Columns);
        Assert.Equal(
            "[0.30000000000000004, 1.234]",
            Read(
                File(
                    Xlsx.Of(
                        (
                            "S",
                            [
                                ["y"],
                                [0.1 + 0.2],
                                [1.234],
                            ]
                        )
                    )
                ),
                "data.y"
            ).Columns
        );
    }

    [Fact]
    public void A_workbook_names_its_sheets_and_its_error_cells()
    {
        var workbook = Xlsx.Of(
            (
                "One",
                [
                    ["y"],
                    [1],
                ]
            ),
            (
                "Two",
                [
                    ["y"],
                    [2],
                    [3],
                    ["#DIV/0!"],
                ]
            )
        );

        Assert.Contains("sheets 'One' and 'Two'", Assert.Throws<InvalidInputException>(() => File(workbook)).Message);
        Assert.Equal("[1]", Read(File(workbook, new() { Sheet = "one" }), "data.y").Columns);
        Assert.Contains(
            "row 4 of column 'y' holds '#DIV/0!'",
            Assert
                .Throws<InvalidInputException>(() => Read(File(workbook, new() { Sheet = "Two" }), "1*data.y"))
                .Message
        );
        Assert.Contains("damaged", Assert.Throws<InvalidInputException>(() => File(workbook[..200])).Message);
    }

    [Fact]
    public void A_table_has_limits_also_once_unzipped()
    {
        var workbook = Xlsx.Of(
            (
                "S",
                [
                    ["y"],
                    [new string('a', 1_000_000)],
                ]
            )
        );
        var faults = Json.Faults(
            "{ 'tables': { 'a': 'x,y\\n1,2\\n3,4', 'b': [{ 'x': 1 }, { 'y': 2 }] }, 'variables': [{ 'name': 'v' }], 'minimize': 'v' }",
            new() { TableCells = 7 }
        );

        Assert.InRange(workbook.Length, 0, 10_000);
        Assert.Contains(
            "Igwo__Limits__TableBytes",
            Assert.Throws<InvalidInputException>(() => File(workbook, limits: new() { TableBytes = 500_000 })).Message
        );
        Assert.Equal("/tables/b", Assert.Single(faults).Pointer);
        Assert.Contains("Igwo__Limits__TableCells", faults[0].Detail);
    }

    private static TableDefinition File(byte[] content, TableDefinition options = null, SizeLimits limits = null)
    {
        var faults = new Faults();
        var table = TableFile.Read("data", content, options ?? new(), new Workbooks(limits ?? new()), faults);
        faults.ThrowIfAny();
        return table;
    }

    private static (string Columns, IReadOnlyList<string> Warnings) Read(
        TableDefinition table,
        params string[] formulas
    )
    {
        formulas = formulas is [] ? ["data.name", "data.t", "data.y"] : formulas;
        var definitions = formulas
            .Index()
            .ToDictionary(formula => $"c{formula.Index}", formula => (Definition)formula.Item);
        var problem = (FormulaProblem)
            Problem.FromFormulas(
                new()
                {
                    Tables = new Dictionary<string, TableDefinition> { ["data"] = table },
                    Variables = [new() { Name = "x" }],
                    Definitions = definitions,
                    Outputs = [.. definitions.Keys],
                    Minimize = "x",
                }
            );
        return (
            string.Join(' ', problem.Evaluate([0.0]).Outputs.Values),
            [.. problem.Warnings.Select(warning => warning.Text)]
        );
    }
}
