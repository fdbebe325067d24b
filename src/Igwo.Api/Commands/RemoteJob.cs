using System.Text;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Reports.Content;

namespace Igwo.Api.Commands;

/// <summary>Has a service solve a job, and follows it to its end.</summary>
internal static class RemoteJob
{
    /// <summary>An interruption cancels the job, which keeps what it has found.</summary>
    public static async Task<Solved> SolveAsync(
        ServiceClient service,
        byte[] json,
        List<Part> files,
        StatusLine status,
        CancellationToken cancellation
    )
    {
        var job = await service.SendAsync(
            "v1/jobs",
            () => BodyOf(json, files),
            Json.Read<JobView>,
            CancellationToken.None
        );
        var path = $"v1/jobs/{job.Id}";
        var stop = Json.ReadRequest<JobRequest>(job.Request.Text).Stop;
        status.Say($"Job {job.Id}: {service.Address}{path}/report");
        try
        {
            while (job.FinishedAt is null)
            {
                var gauge = Gauge.OfJob(job.Progress, stop, job.StartedAt);
                status.Show(gauge.Share, job.Waiting is null ? gauge.Text : "waiting for a worker");
                job = await service.SendAsync($"{path}?wait=1", () => null, Json.Read<JobView>, cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            job = await service.SendAsync(
                $"{path}/cancel",
                () => new StringContent(""),
                Json.Read<JobView>,
                CancellationToken.None
            );
        }

        return new(job, () => service.SendAsync($"{path}/report", () => null, page => page, CancellationToken.None));
    }

    private static MultipartFormDataContent BodyOf(byte[] json, List<Part> files)
    {
        var body = new MultipartFormDataContent { { new ByteArrayContent(json), Multipart.RequestPart } };
        foreach (var file in files)
        {
            // The framework would encode a name in another script, in a way that forms do not use.
            var part = new ByteArrayContent(file.Content);
            part.Headers.TryAddWithoutValidation("Content-Disposition", $"form-data; name={Json.Write(file.Name)}");
            body.Add(part);
        }

        body.HeaderEncodingSelector = (_, _) => Encoding.UTF8;
        return body;
    }
}
