namespace Igwo.Api.Commands;

/// <summary>A progress bar on a terminal, with messages above it. Elsewhere there are only the messages.</summary>
internal sealed class StatusLine : IDisposable
{
    private const int BarWidth = 24;
    private const string ClearLine = "\r\e[K";

    private readonly Lock writing = new();
    private readonly bool isTerminal = !Console.IsErrorRedirected;
    private string line = "";

    /// <summary>A simulator's or a user's text must not steer the terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? ' ' : character));

    public void Say(string message)
    {
        lock (writing)
        {
            Console.Error.Write(isTerminal ? $"{ClearLine}{Plain(message)}\n{line}" : $"{Plain(message)}\n");
        }
    }

    public void Show(double share, string text)
    {
        var filled = (int)Math.Round(BarWidth * Math.Clamp(share, 0, 1));
        Draw($"[{new string('#', filled)}{new string('.', BarWidth - filled)}] {text}");
    }

    public void Clear() => Draw("");

    public void Dispose() => Clear();

    private void Draw(string next)
    {
        lock (writing)
        {
            if (isTerminal && next != line)
            {
                Console.Error.Write(ClearLine + next);
            }

            line = next;
        }
    }
}
