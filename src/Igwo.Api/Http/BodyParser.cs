using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Igwo.Api.Configuration;
using Igwo.Optimization.Data;
using Igwo.Optimization.Input;

namespace Igwo.Api.Http;

/// <summary>
/// Reads JSON as editors and shells save it: with a byte-order mark, as UTF-16, with comments and trailing commas.
/// </summary>
internal static partial class BodyParser
{
    private const string HowToSendATable =
        "Send the request as JSON and the table beside it: curl -F request=@job.json -F data=@run7.csv.";

    public static JsonDocument Parse(ReadOnlyMemory<byte> body, Limits limits, bool mayHoldNonFinite)
    {
        if (Workbooks.IsWorkbook(body.Span))
        {
            throw Refusal.Invalid("", $"The body is a workbook, not a request. {HowToSendATable}");
        }

        body = ToUtf8(body);
        if (body.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw Refusal.Invalid("", "The body is empty: send JSON, as with curl --data-binary @request.json.");
        }

        // Python and others write these bare, which is not JSON. As texts they reach the field.
        var namesNonFinite = body.Span.IndexOf("NaN"u8) >= 0 || body.Span.IndexOf("Infinity"u8) >= 0;
        if (namesNonFinite && mayHoldNonFinite)
        {
            body = Encoding.UTF8.GetBytes(
                TextOrBareNonFinite()
                    .Replace(Encoding.UTF8.GetString(body.Span), found =>
                        found.Value[0] is '"' or '/' ? found.Value : $"\"{found.Value}\""
                    )
            );
        }

        try
        {
            CheckSize(body.Span, limits);
            return JsonDocument.Parse(
                body,
                new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    MaxDepth = limits.BodyNesting + 1,
                }
            );
        }
        catch (JsonException fault)
        {
            RefuseIfPasted(body.Span);
            var hint =
                !body.Span.Contains((byte)'\n') && body.Span.IndexOf("//"u8) >= 0
                    ? " curl -d joins a file's lines, so a // comment swallows the rest: use --data-binary."
                : body.Span.IndexOf("“"u8) >= 0 ? " JSON takes straight quotes (\"), not curly ones."
                : Pastes.HasNumbersWithoutCommas(Encoding.UTF8.GetString(Around(body.Span, fault)))
                    ? " This looks like a pasted row of numbers: write it as [3, 1, 4], with commas."
                : namesNonFinite && !mayHoldNonFinite ? " Numbers must be finite: NaN and Infinity are not allowed."
                : "";
            throw Refusal.Invalid(
                "",
                $"The body is not valid JSON at line {fault.LineNumber + 1}, "
                    + $"byte {fault.BytePositionInLine + 1}: {Cause(fault)}{hint}"
            );
        }
    }

    // The parser quotes all the rest of the body after a word that it does not know.
    private static string Cause(JsonException fault)
    {
        const int LongestQuoted = 20;
        var message = fault.Message;
        var end = message.LastIndexOf("' is an invalid JSON literal", StringComparison.Ordinal);
        return end < 0
            ? message.Split(" LineNumber:")[0]
            : $"'{string.Concat(message[1..end].TakeWhile(char.IsLetterOrDigit).Take(LongestQuoted))}' is no JSON "
                + "value. Text goes in quotes.";
    }

    // The few bytes about the fault.
    private static ReadOnlySpan<byte> Around(ReadOnlySpan<byte> body, JsonException fault)
    {
        const int Reach = 8;
        for (var line = 0; line < fault.LineNumber; line++)
        {
            body = body[(body.IndexOf((byte)'\n') + 1)..];
        }

        var at = (int)Math.Min(fault.BytePositionInLine ?? 0, body.Length);
        return body[Math.Max(0, at - Reach)..Math.Min(body.Length, at + 2)];
    }

    private static void RefuseIfPasted(ReadOnlySpan<byte> body)
    {
        const int BytesToTellBy = 4000;
        var start = Encoding.UTF8.GetString(body[..Math.Min(body.Length, BytesToTellBy)]);
        var message = Pastes.Recognise(start) switch
        {
            Paste.MarkdownFence =>
                "The body is Markdown: remove the ``` lines around the JSON, and any text outside them.",
            Paste.Table => $"The body is a table such as a CSV file, not a request. {HowToSendATable}",
            Paste.RowOfNumbers =>
                "The body is a row of numbers, not a request. Numbers go into a problem's definitions, as in \"c\": "
                    + "[3, 1, 4].",
            Paste.JoinedTable =>
                $"The body looks like a CSV file whose lines curl -d has joined, not like a request. {HowToSendATable}",
            _ => null,
        };
        if (message is not null)
        {
            throw Refusal.Invalid("", message);
        }
    }

    private static void CheckSize(ReadOnlySpan<byte> json, Limits limits)
    {
        var reader = new Utf8JsonReader(
            json,
            new()
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = limits.BodyNesting + 1,
            }
        );
        long items = 0,
            numbers = 0;
        for (var inList = false; reader.Read(); inList = reader.TokenType != JsonTokenType.PropertyName)
        {
            var isNumber = reader.TokenType == JsonTokenType.Number;
            numbers += isNumber && inList ? 1 : 0;
            items += isNumber || reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject ? 0 : 1;
            var passed =
                reader.CurrentDepth >= limits.BodyNesting ? $"nests deeper than {SizeLimits.Name(limits.BodyNesting)}"
                : items > limits.BodyItems
                    ? "has more objects, lists, keys and texts than " + SizeLimits.Name(limits.BodyItems)
                : numbers > limits.DataValues ? $"lists more numbers than {SizeLimits.Name(limits.DataValues)}"
                : null;
            if (passed is not null)
            {
                throw Refusal.Invalid("", $"The body {passed}.");
            }
        }
    }

    // JSON starts with an ASCII character, so its zero bytes tell the encoding even without a mark.
    private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> body)
    {
        Encoding? wide = body.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
            _ => null,
        };
        try
        {
            body = wide is null ? body : Encoding.UTF8.GetBytes(wide.GetString(body.Span));
        }
        catch (DecoderFallbackException)
        {
            throw Refusal.Invalid(
                "",
                $"The body looks like {wide!.WebName} but is damaged, as curl -d leaves it: "
                    + "use --data-binary, or save the file as UTF-8."
            );
        }

        while (body.Span.StartsWith(Encoding.UTF8.Preamble))
        {
            body = body[3..];
        }

        if (System.Text.Unicode.Utf8.IsValid(body.Span))
        {
            return body;
        }

        RefuseIfPasted(body.Span);
        throw Refusal.Invalid(
            "",
            "The body is neither UTF-8 nor UTF-16, and its code page cannot be told: save it as UTF-8."
        );
    }

    // Each branch that begins also matches, to the end if need be, so the time stays linear.
    [GeneratedRegex(
        """\x22(?>(?:[^\x22\\]+|\\.?)*)\x22?|//[^\n]*|/\*.*?(?:\*/|\z)|-?\bInfinity\b|\bNaN\b""",
        RegexOptions.Singleline
    )]
    private static partial Regex TextOrBareNonFinite();
}
