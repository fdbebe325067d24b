using System.Text;
using Igwo.Api.Tests.Studies;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Api.Tests.Jobs;

[Slow]
public class TableTests
{
    private const string Picking =
        """{ "variables": [{ "name": "part", "rowOf": "stock" }], "minimize": "part.cost" }""";
    private const string Line =
        """{ "variables": [{ "name": "a", "min": 0, "max": 9 }], "fit": { "model": "a*data.t", "to": "data.y" } }""";

    private static readonly byte[] Stock = "name;cost\n=1+1;0,5\nB;2\n"u8.ToArray();

    [Fact]
    public async Task A_sheet_becomes_part_of_the_request_which_then_repeats_the_job()
    {
        var workbook = Xlsx.Of(
            (
                "Old",
                [
                    ["t", "y"],
                    [1, 1],
                ]
            ),
            (
                "Run 7",
                [
                    ["t", "y"],
                    [1, 2],
                    [2, 4.5],
                    [3, 6],
                ]
            )
        );
        var request =
            $$"""{ "problem": {{Line[..^1]}}, "tables": { "data": { "sheet": "Run 7" } } }, "algorithm": "gwo" }""";

        var job = await Stage.Http.FinishAsync((await SendAsync("/v1/jobs?wait=30", request, ("data", workbook))).Json);
        var again = await Stage.Http.SolveAsync(job["request"].ToJsonString());

        // By hand: a = Σty / Σt² = 29/14, and the squares sum to 5/28.
        Assert.Equal("t,y\n1,2\n2,4.5\n3,6", (string)job["request"]["problem"]["tables"]["data"]["text"]);
        Assert.Equal(Math.Sqrt(5.0 / 28 / 2 / 14), (double)job["result"]["fit"]["standardErrors"]["a"], 1e-6);
        Assert.Equal(job["result"].ToJsonString(), again["result"].ToJsonString());
    }

    [Fact]
    public async Task A_guessed_code_page_is_still_said_once_the_job_has_ended()
    {
        var answer = await SendAsync(
            "/v1/jobs?wait=30",
            $$"""{ "problem": {{Picking}} }""",
            ("stock", Encoding.Latin1.GetBytes("name,cost\nMüller,1\nB,2"))
        );

        var job = await Stage.Http.FinishAsync(answer.Json);

        Assert.Equal("Müller", (string)job["result"]["best"]["variables"]["part"]);
        Assert.Contains("windows-1252", (string)Assert.Single(job["warnings"].AsArray()));
    }

    [Fact]
    public async Task Evaluations_and_comparisons_take_files_and_a_cell_stays_text_in_a_download()
    {
        var design = await SendAsync(
            "/v1/evaluations",
            $$"""{ "problem": {{Picking}}, "variables": { "part": "B" } }""",
            ("stock", Stock)
        );
        var posted = await SendAsync(
            "/v1/comparisons",
            $$"""{ "problems": ["F16", {{Picking}}], "algorithms": ["gwo", "pso"], "runs": 2, "stop": { "maxEvaluations": 90 } }""",
            ("stock", Stock)
        );
        var comparison = await Stage.Http.FinishAsync(posted.Json, "comparisons");
        var job = await Stage.Http.SolveAsync(
            $$"""{ "problem": {{comparison["request"]["problems"][1].ToJsonString()}} }"""
        );

        Assert.Equal(2, (double)design.Json["objective"]);
        Assert.Equal("succeeded", (string)comparison["status"]);
        Assert.Contains(
            "<bdi>=1&#x2B;1</bdi>",
            (await Stage.Http.CallAsync("GET", $"/v1/comparisons/{comparison["id"]}/report")).Text
        );
        Assert.EndsWith(
            ",'=1+1\r\n",
            (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/runs?format=csv")).Text
        );
    }

    [Fact]
    public async Task A_study_offers_every_kind_of_variable_as_its_user_names_it()
    {
        const string Request = """
            { "variables": [{ "name": "part", "rowOf": "stock" }, { "name": "coat", "values": ["zinc", "paint"], "start": "paint" },
                            { "name": "p", "type": "permutation", "size": 3 }, { "name": "z", "type": "binary", "size": [2, 1] }],
              "stop": { "maxEvaluations": 300 }, "seed": 1 }
            """;
        var caller = new StudyCaller(
            Stage.Http,
            $"/v1/studies/{(await SendAsync("/v1/studies", Request, ("stock", Stock))).Json["id"]}"
        );

        var study = await caller.WorkAsync(design =>
            new()
            {
                ["objective"] =
                    ((string)design["part"]).Length
                    + ((string)design["coat"]).Length
                    + (int)design["p"][0]
                    - (int)design["p"][1]
                    + (int)design["z"][0][0]
                    - (int)design["z"][1][0],
            }
        );

        Assert.Equal(
            """{"part":"B","coat":"zinc","p":[1,3,2],"z":[[0],[1]]}""",
            study["result"]["best"]["variables"].ToJsonString()
        );
        Assert.Contains("\"coat\":\"paint\"", (await caller.DesignsAsync())[0]);
        Assert.Contains(
            "part,coat,p[1],p[2],p[3],\"z[1, 1]\",\"z[2, 1]\"",
            (await Stage.Http.CallAsync("GET", $"{caller.Path}/trials?format=csv")).Text
        );
        Assert.Contains("part, a row of stock", (await Stage.Http.CallAsync("GET", $"{caller.Path}/report")).Text);
    }

    [Fact]
    public async Task A_faulty_upload_names_its_cause()
    {
        var request = $$"""{ "problem": {{Line}} }""";

        Assert.Contains(
            "neither text nor a workbook",
            Assert.Single(
                (await SendAsync("/v1/jobs", request, ("data", [.. Enumerable.Repeat((byte)1, 99)]))).Faults()[
                    "/problem/tables/data"
                ]
            )
        );
        Assert.Contains(
            "Unknown table 'data'",
            (await SendAsync("/v1/jobs", request, ("file", Stock))).Faults()["/problem/fit/to"].Single()
        );
        Assert.Contains(
            "Two parts",
            (await SendAsync("/v1/jobs", request, ("data", Stock), ("data", Stock))).Faults()[""].Single()
        );
        Assert.Contains(
            "No part is named 'request'",
            (await SendAsync("/v1/jobs", null, ("data", Stock))).Faults()[""].Single()
        );
    }

    [Theory]
    [InlineData("t,y\n", "0.5,1.25\n", "a table such as a CSV file")]
    [InlineData("time;force\n", "0,5;1,25\n", "a table such as a CSV file")]
    [InlineData("t,y", "0.5,1.25", "curl -d has joined")]
    [InlineData("", "3.5 1 -4 ", "a row of numbers")]
    [InlineData("```json\n{ \"problem\": ", "\"F1\" }\n```", "Markdown")]
    [InlineData("{ \"problem\": { \"definitions\": { \"c\": [", "3 1 4 ", "a pasted row of numbers")]
    [InlineData("{ \"name\": test", " and so on", "'test' is no JSON value")]
    [InlineData("PK\u0003\u0004", "abc", "a workbook")]
    public async Task What_was_pasted_as_the_request_is_named_and_not_echoed(
        string start,
        string repeated,
        string words
    )
    {
        var answer = await Stage.Http.CallAsync(
            "POST",
            "/v1/jobs",
            start + string.Concat(Enumerable.Repeat(repeated, 2000))
        );

        Assert.Contains(words, answer.Faults()[""].Single());
        Assert.InRange(answer.Text.Length, 0, 700);
    }

    private static Task<Answer> SendAsync(string path, string request, params (string Name, byte[] Content)[] files)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new ByteArrayContent(file.Content), file.Name, "upload"));
        if (request is not null)
        {
            form.Add(new StringContent(request), "request");
        }

        return Stage.Http.CallAsync("POST", path, form);
    }
}
