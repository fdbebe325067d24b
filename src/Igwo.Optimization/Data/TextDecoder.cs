using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace Igwo.Optimization.Data;

/// <summary>
/// Turns a file's bytes into text. Digits and separators are the same in every code page, letters not.
/// </summary>
internal static class TextDecoder
{
    // Below this the detector is wrong more often than right on a table's few words.
    private const float LeastConfidence = 0.5f;

    // Enough to tell an encoding by.
    private const int SampledBytes = 1 << 16;

    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The text, and the code page that was assumed if the file does not tell it.</summary>
    public static (string Text, string? Guess) Decode(byte[] bytes, string? given)
    {
        var named = given is null
            ? null
            : Find(given)
                ?? throw new TableException(
                    $"The encoding {Spelling.Quote(given)} is not known. "
                        + "Name a code page, such as windows-1250 or shift_jis."
                );
        var known = FindUnicode(bytes) ?? named ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : null);
        var guess = known is null ? Guess(bytes) : null;
        var text = (known ?? guess)?.GetString(bytes) ?? MendUtf8(bytes);

        // Fixed-width exports pad with NUL, which cannot be stored.
        text = text.Replace("\0", "").TrimStart('\uFEFF');
        var sample = text[..Math.Min(text.Length, SampledBytes)];
        const int CharactersPerControl = 20;
        return
            CharactersPerControl * sample.Count(character => char.IsControl(character) && !char.IsWhiteSpace(character))
                > sample.Length
            || text.StartsWith("%PDF", StringComparison.Ordinal)
            ? throw new TableException("The file is neither text nor a workbook. Send CSV, TSV or xlsx.")
            : (text, known is null ? (guess ?? Western).WebName : null);
    }

    private static Encoding? Find(string name)
    {
        name = name.Trim().ToLowerInvariant();
        var provider = CodePagesEncodingProvider.Instance;
        return name switch
        {
            "utf-8" or "utf8" => Encoding.UTF8,
            "utf-16" or "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
            "latin1" or "latin-1" or "iso-8859-1" or "ascii" or "us-ascii" => Western,
            _ when ushort.TryParse(name.Replace("cp", ""), out var number) && number > 0 => provider.GetEncoding(
                number
            ),
            _ => provider.GetEncoding(name),
        };
    }

    // Without a mark, UTF-16 shows by the zero in every other byte of its digits.
    private static Encoding? FindUnicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // Null for UTF-8 with stray bytes. In Western text the letters beyond ASCII stand alone, and in other scripts in
    // runs.
    private static Encoding? Guess(byte[] bytes)
    {
        const int ShortestRun = 3;
        var runs = new List<ArraySegment<byte>>();
        for (var start = 0; start < bytes.Length && runs.Count < SampledBytes; start++)
        {
            var length = bytes.AsSpan(start).IndexOfAnyInRange((byte)0, (byte)0x7F) is >= 0 and var end
                ? end
                : bytes.Length - start;
            if (length > 0)
            {
                runs.Add(new(bytes, start, length));
                start += length;
            }
        }

        if (2 * runs.Count(run => Utf8.IsValid(run)) >= runs.Count)
        {
            return null;
        }

        var isOtherScript =
            2 * runs.Where(run => run.Count >= ShortestRun).Sum(run => run.Count) > runs.Sum(run => run.Count);
        return
            isOtherScript
            && CharsetDetector
                .DetectFromBytes(bytes[runs[0].Offset..Math.Min(bytes.Length, runs[0].Offset + SampledBytes)])
                .Detected
                is { Confidence: >= LeastConfidence } detected
            ? Find(detected.EncodingName) ?? Western
            : Western;
    }

    private static string MendUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = new char[bytes.Length];
        var length = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            var stray = bytes.Slice(read, Math.Min(1, bytes.Length - read));
            length += written + Western.GetChars(stray, text.AsSpan(length + written));
            bytes = bytes[(read + stray.Length)..];
        }

        return new string(text, 0, length);
    }
}
