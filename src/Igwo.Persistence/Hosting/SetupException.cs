namespace Igwo.Persistence.Hosting;

/// <summary>The service cannot start. The message tells the operator why, and what to do.</summary>
internal sealed class SetupException(string message, Exception? cause = null) : Exception(message, cause);
