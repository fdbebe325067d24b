using System.Transactions;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Npgsql;

namespace Igwo.Persistence;

internal sealed class IgwoDb(DbContextOptions<IgwoDb> options) : DbContext(options)
{
    /// <summary>Carries the id of each resource that ends or is deleted.</summary>
    public const string EndedChannel = "igwo_ended";

    // Under their default names, another application in the same database would share these with us.
    public const string HistoryTable = "igwo_migrations";
    public const string HangfireSchema = "igwo_hangfire";

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<StoredJobRequest> JobRequests => Set<StoredJobRequest>();

    public DbSet<StoredRun> Runs => Set<StoredRun>();

    public DbSet<StoredFront> Fronts => Set<StoredFront>();

    public DbSet<Slice> Slices => Set<Slice>();

    public DbSet<Comparison> Comparisons => Set<Comparison>();

    public DbSet<StoredComparisonRequest> ComparisonRequests => Set<StoredComparisonRequest>();

    public DbSet<Study> Studies => Set<Study>();

    public DbSet<StoredStudyRequest> StudyRequests => Set<StoredStudyRequest>();

    public DbSet<Trial> Trials => Set<Trial>();

    public DbSet<Webhook> Webhooks => Set<Webhook>();

    /// <summary>The open work that this version understands.</summary>
    public IQueryable<Slice> UnderstoodSlices =>
        Slices.Where(slice => Jobs.Any(job => job.Id == slice.JobId && job.EngineVersion <= EngineVersion.Current));

    /// <summary>To read, not to change.</summary>
    public IQueryable<StoredRun> RunsOf(Guid jobId) => Runs.AsNoTracking().Where(run => run.JobId == jobId);

    public static void Configure(DbContextOptionsBuilder options, NpgsqlDataSource source) =>
        options.UseNpgsql(source, npgsql => npgsql.MigrationsHistoryTable(HistoryTable)).UseSnakeCaseNamingConvention();

    /// <summary>
    /// Hangfire joins an ambient transaction on the same data source. It would not join EF's own.
    /// </summary>
    public static TransactionScope BeginTransaction() =>
        new(
            TransactionScopeOption.Required,
            new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted, Timeout = TimeSpan.FromMinutes(5) },
            TransactionScopeAsyncFlowOption.Enabled
        );

    /// <summary>
    /// Every change to a job, its runs or its slices is made under this lock. Cells are locked before their comparison.
    /// </summary>
    public async Task<Job?> LockJobAsync(Guid id) =>
        (await Jobs.FromSql($"SELECT * FROM jobs WHERE id = {id} FOR NO KEY UPDATE").ToListAsync()).SingleOrDefault();

    public async Task<Comparison> LockComparisonAsync(Guid id) =>
        (
            await Comparisons.FromSql($"SELECT * FROM comparisons WHERE id = {id} FOR NO KEY UPDATE").ToListAsync()
        ).Single();

    public async Task<Study?> LockStudyAsync(Guid id, string owner) =>
        (
            await Studies
                .FromSql($"SELECT * FROM studies WHERE id = {id} AND owner = {owner} FOR NO KEY UPDATE")
                .ToListAsync()
        ).SingleOrDefault();

    /// <summary>
    /// Wakes those who wait for a resource and makes its webhook due, both when the caller's transaction commits.
    /// </summary>
    public Task AnnounceEndAsync(Guid id) =>
        Database.ExecuteSqlAsync(
            $"""
            WITH due AS (UPDATE webhooks SET status = 'Pending', due_at = now() WHERE id = {id} AND status = 'Waiting')
            SELECT pg_notify({EndedChannel}, {id.ToString()})
            """
        );

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Status>().HaveConversion<string>();
        configurationBuilder.Properties<DeliveryStatus>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        MapResource<Job, StoredJobRequest>(modelBuilder, "jobs");
        MapResource<Comparison, StoredComparisonRequest>(modelBuilder, "comparisons");
        MapResource<Study, StoredStudyRequest>(modelBuilder, "studies");
        modelBuilder.Entity<Job>().Property(row => row.BestNumber).HasColumnName("best_run");
        modelBuilder.Entity<Study>().Property(row => row.BestNumber).HasColumnName("best_trial");
        modelBuilder
            .Entity<Job>()
            .HasOne<Comparison>()
            .WithMany()
            .HasForeignKey(row => row.ComparisonId)
            .OnDelete(DeleteBehavior.Cascade);
        modelBuilder.Entity<StoredRun>(run =>
        {
            run.HasKey(row => new { row.JobId, row.Index });
            run.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId);

            // Traces do not compress, and trying costs more than the run that made them.
            run.HasStorageParameter("toast_tuple_target", 8160);
        });
        modelBuilder.Entity<StoredFront>(front =>
        {
            front.HasKey(row => new { row.JobId, row.Run });
            front.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId);
        });
        modelBuilder.Entity<Slice>(slice =>
        {
            slice.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId);
            slice.Property(row => row.TouchedAt).HasDefaultValueSql("now()");
            slice.HasIndex(row => new { row.Turn, row.Line }).HasFilter("NOT claimed");
            slice
                .HasIndex(row => new
                {
                    row.Owner,
                    row.Line,
                    row.Turn,
                })
                .HasFilter("NOT claimed");
            slice.HasIndex(row => row.Owner).HasFilter("claimed");
        });
        modelBuilder.Entity<Trial>(trial =>
        {
            trial.HasKey(row => new { row.StudyId, row.Number });
            trial.HasOne<Study>().WithMany().HasForeignKey(row => row.StudyId);
        });
        modelBuilder.Entity<Webhook>(webhook =>
        {
            webhook.HasOne<Job>().WithMany().HasForeignKey(row => row.JobId).OnDelete(DeleteBehavior.Cascade);
            webhook
                .HasOne<Comparison>()
                .WithMany()
                .HasForeignKey(row => row.ComparisonId)
                .OnDelete(DeleteBehavior.Cascade);
            webhook.HasIndex(row => row.DueAt).HasFilter("due_at IS NOT NULL");
        });
    }

    private static void MapResource<TResource, TRequest>(ModelBuilder model, string table)
        where TResource : Resource
        where TRequest : StoredRequest
    {
        var resource = model.Entity<TResource>();
        resource.HasIndex(row => new
        {
            row.Owner,
            row.CreatedAt,
            row.Id,
        });
        resource.HasIndex(row => new
        {
            row.Owner,
            row.Status,
            row.CreatedAt,
            row.Id,
        });
        resource
            .HasIndex(row => new { row.Owner, row.IdempotencyKey })
            .IsUnique()
            .HasFilter("idempotency_key IS NOT NULL");
        resource.HasIndex(row => row.FinishedAt).HasDatabaseName($"ix_{table}_finished_at");
        model.Entity<TRequest>().HasOne<TResource>().WithOne().HasForeignKey<TRequest>(row => row.Id);
    }
}

/// <summary>Lets dotnet-ef write migrations without a database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<IgwoDb>
{
    public IgwoDb CreateDbContext(string[] args)
    {
        var options = new DbContextOptionsBuilder<IgwoDb>();
        IgwoDb.Configure(options, NpgsqlDataSource.Create("Host=localhost"));
        return new IgwoDb(options.Options);
    }
}
