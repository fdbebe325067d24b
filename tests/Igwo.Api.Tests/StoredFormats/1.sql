SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA hangfire;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE hangfire.aggregatedcounter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE hangfire.aggregatedcounter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.aggregatedcounter_id_seq OWNED BY hangfire.aggregatedcounter.id;
CREATE TABLE hangfire.counter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE hangfire.counter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.counter_id_seq OWNED BY hangfire.counter.id;
CREATE TABLE hangfire.hash (
    id bigint NOT NULL,
    key text NOT NULL,
    field text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.hash_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.hash_id_seq OWNED BY hangfire.hash.id;
CREATE TABLE hangfire.job (
    id bigint NOT NULL,
    stateid bigint,
    statename text,
    invocationdata jsonb NOT NULL,
    arguments jsonb NOT NULL,
    createdat timestamp with time zone NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.job_id_seq OWNED BY hangfire.job.id;
CREATE TABLE hangfire.jobparameter (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    value text,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.jobparameter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.jobparameter_id_seq OWNED BY hangfire.jobparameter.id;
CREATE TABLE hangfire.jobqueue (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    queue text NOT NULL,
    fetchedat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.jobqueue_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.jobqueue_id_seq OWNED BY hangfire.jobqueue.id;
CREATE TABLE hangfire.list (
    id bigint NOT NULL,
    key text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.list_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.list_id_seq OWNED BY hangfire.list.id;
CREATE TABLE hangfire.lock (
    resource text NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL,
    acquired timestamp with time zone
);
CREATE TABLE hangfire.schema (
    version integer NOT NULL
);
CREATE TABLE hangfire.server (
    id text NOT NULL,
    data jsonb,
    lastheartbeat timestamp with time zone NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE TABLE hangfire.set (
    id bigint NOT NULL,
    key text NOT NULL,
    score double precision NOT NULL,
    value text NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.set_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.set_id_seq OWNED BY hangfire.set.id;
CREATE TABLE hangfire.state (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    reason text,
    createdat timestamp with time zone NOT NULL,
    data jsonb,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE hangfire.state_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE hangfire.state_id_seq OWNED BY hangfire.state.id;
CREATE TABLE public."__EFMigrationsHistory" (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE public.comparison_requests (
    id uuid NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.comparisons (
    id uuid NOT NULL,
    problems text[] NOT NULL,
    algorithms text[] NOT NULL,
    analysis text,
    owner text NOT NULL,
    name text,
    status text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    error text,
    warnings text[] NOT NULL,
    idempotency_key text,
    request_hash bytea
);
CREATE TABLE public.job_requests (
    id uuid NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.jobs (
    id uuid NOT NULL,
    maximize boolean NOT NULL,
    runs_total integer NOT NULL,
    runs_done integer NOT NULL,
    evaluations bigint NOT NULL,
    seconds_per_run double precision NOT NULL,
    cancel_requested boolean NOT NULL,
    best text,
    best_run integer,
    best_objective double precision,
    best_violation double precision,
    statistics text,
    comparison_id uuid,
    cell integer,
    owner text NOT NULL,
    name text,
    status text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    error text,
    warnings text[] NOT NULL,
    idempotency_key text,
    request_hash bytea
);
CREATE TABLE public.runs (
    job_id uuid NOT NULL,
    index integer NOT NULL,
    seed bigint NOT NULL,
    evaluations bigint NOT NULL,
    seconds double precision NOT NULL,
    stop_reason text NOT NULL,
    objective double precision,
    violation double precision,
    best text,
    error text,
    stages text NOT NULL,
    best_stage text,
    trace_evaluations bigint[] NOT NULL,
    trace_objectives double precision[] NOT NULL,
    trace_violations double precision[] NOT NULL
)
WITH (toast_tuple_target='8160');
CREATE TABLE public.slices (
    id uuid NOT NULL,
    job_id uuid NOT NULL,
    owner text NOT NULL,
    line integer NOT NULL,
    turn bigint NOT NULL,
    first_run integer NOT NULL,
    last_run integer NOT NULL,
    attempt integer NOT NULL,
    claimed boolean NOT NULL,
    touched_at timestamp with time zone DEFAULT now() NOT NULL,
    crashes integer NOT NULL,
    evaluations bigint NOT NULL
);
CREATE TABLE public.studies (
    id uuid NOT NULL,
    maximize boolean NOT NULL,
    budget bigint NOT NULL,
    trials integer NOT NULL,
    told integer NOT NULL,
    failed integer NOT NULL,
    batch_start integer NOT NULL,
    restarts integer NOT NULL,
    first_of_start integer NOT NULL,
    started_from integer[] NOT NULL,
    stop_reason text,
    best text,
    best_trial integer,
    best_objective double precision,
    best_violation double precision,
    last_improvement integer NOT NULL,
    owner text NOT NULL,
    name text,
    status text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    error text,
    warnings text[] NOT NULL,
    idempotency_key text,
    request_hash bytea
);
CREATE TABLE public.study_requests (
    id uuid NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.trials (
    study_id uuid NOT NULL,
    number integer NOT NULL,
    "values" double precision[] NOT NULL,
    lease_ends_at timestamp with time zone,
    told_at timestamp with time zone,
    told_as integer,
    objective double precision,
    constraints double precision[],
    violation double precision,
    improved boolean NOT NULL
);
CREATE TABLE public.webhooks (
    id uuid NOT NULL,
    owner text NOT NULL,
    job_id uuid,
    comparison_id uuid,
    url text NOT NULL,
    secret text,
    status text NOT NULL,
    due_at timestamp with time zone,
    taken integer NOT NULL,
    attempts text NOT NULL
);
ALTER TABLE ONLY hangfire.aggregatedcounter ALTER COLUMN id SET DEFAULT nextval('hangfire.aggregatedcounter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.counter ALTER COLUMN id SET DEFAULT nextval('hangfire.counter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.hash ALTER COLUMN id SET DEFAULT nextval('hangfire.hash_id_seq'::regclass);
ALTER TABLE ONLY hangfire.job ALTER COLUMN id SET DEFAULT nextval('hangfire.job_id_seq'::regclass);
ALTER TABLE ONLY hangfire.jobparameter ALTER COLUMN id SET DEFAULT nextval('hangfire.jobparameter_id_seq'::regclass);
ALTER TABLE ONLY hangfire.jobqueue ALTER COLUMN id SET DEFAULT nextval('hangfire.jobqueue_id_seq'::regclass);
ALTER TABLE ONLY hangfire.list ALTER COLUMN id SET DEFAULT nextval('hangfire.list_id_seq'::regclass);
ALTER TABLE ONLY hangfire.set ALTER COLUMN id SET DEFAULT nextval('hangfire.set_id_seq'::regclass);
ALTER TABLE ONLY hangfire.state ALTER COLUMN id SET DEFAULT nextval('hangfire.state_id_seq'::regclass);
INSERT INTO hangfire.job VALUES (7, 19, 'Enqueued', '{"Type": "Igwo.Api.Workers.SliceWorker, Igwo.Api", "Method": "RunNextSlice", "Arguments": "[]", "ParameterTypes": "[]"}', '[]', '2026-12-19 01:00:20.665759+00', NULL, 0);
INSERT INTO hangfire.jobqueue VALUES (7, 7, 'default', NULL, 0);
INSERT INTO hangfire.schema VALUES (23);
INSERT INTO hangfire.state VALUES (19, 7, 'Enqueued', NULL, '2026-12-19 01:00:20.752401+00', '{"Queue": "default", "EnqueuedAt": "1797642020656"}', 0);
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261219005845_Initial', '10.0.15');
INSERT INTO public.comparison_requests VALUES ('01a28bd0-5728-7582-9525-5fda32501329', '{"problems":[{"builtin":"F16","dimension":2}],"algorithms":[{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}}],"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.comparisons VALUES ('01a28bd0-5728-7582-9525-5fda32501329', '{F16}', '{igwo,plain}', '{"rankSum":[{"problem":"F16","algorithm":"plain","pValue":0.19393085228241067,"adjustedPValue":0.19393085228241067,"outcome":"tie","effectSize":0.1875,"note":null}],"friedman":{"meanRanks":{"igwo":2,"plain":1},"statistic":null,"pValue":null,"effectSize":null,"postHoc":[],"ranks":[{"problem":"F16","ranks":{"igwo":2,"plain":1}}],"note":"The test does not apply: it needs at least 3 algorithms and 3 problems, or 4 algorithms and 2 problems."}}', 'local', NULL, 'Succeeded', '2026-12-19 01:00:16.552718+00', '2026-12-19 01:00:16.65768+00', '2026-12-19 01:00:16.761239+00', NULL, '{}', NULL, NULL);
INSERT INTO public.job_requests VALUES ('01a28bd0-5076-7023-84fd-b951d8d9d612', '{"name":"typed","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"branching":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-560a-7673-8228-6cc45b0fa8e1', '{"problem":{"builtin":"F9","dimension":2,"shift":7},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-5687-73e8-9047-9294d5a93e33', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"x","constraints":[{"formula":"x >= 2"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"branching":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-56e0-7ded-b3fd-d895a518326f', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"1/x","equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"branching":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', '{"name":"igwo on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', '{"name":"plain on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28bd0-64f6-7f57-b6bb-d21b94a3c7b1', '{"name":"unfinished","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"branching":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1,"webhook":{"url":"http://127.0.0.1/hook"}}');
INSERT INTO public.jobs VALUES ('01a28bd0-5076-7023-84fd-b951d8d9d612', true, 2, 2, 120, 0.052235158500000003, false, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-9.4137176253372E-09,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', 1, 16.5, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":16.5,"worst":16.5,"mean":16.5,"median":16.5,"std":0}', NULL, NULL, 'local', 'typed', 'Succeeded', '2026-12-19 01:00:14.838951+00', '2026-12-19 01:00:15.756339+00', '2026-12-19 01:00:16.047539+00', NULL, '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-560a-7673-8228-6cc45b0fa8e1', false, 2, 2, 120, 0.0040557695000000005, false, '{"feasible":true,"objective":5.76677942792746,"violation":0,"variables":{"x":[-0.8365467595308985,0.33454618322954677]},"constraints":[]}', 2, 5.76677942792746, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":5.76677942792746,"worst":7.62726168664352,"mean":6.69702055728549,"median":6.69702055728549,"std":1.3155596214153904}', NULL, NULL, 'local', NULL, 'Succeeded', '2026-12-19 01:00:16.266888+00', '2026-12-19 01:00:16.334646+00', '2026-12-19 01:00:16.362175+00', NULL, '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-5687-73e8-9047-9294d5a93e33', false, 2, 2, 120, 0.00024581500000000003, false, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', 1, 0, 2, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Infeasible', '2026-12-19 01:00:16.391326+00', '2026-12-19 01:00:16.45685+00', '2026-12-19 01:00:16.47107+00', NULL, '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-56e0-7ded-b3fd-d895a518326f', false, 2, 2, 120, 0.00020198750000000002, false, NULL, NULL, NULL, NULL, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Failed', '2026-12-19 01:00:16.480315+00', '2026-12-19 01:00:16.519834+00', '2026-12-19 01:00:16.532429+00', 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', false, 4, 4, 240, 4.0058499999999996e-05, false, '{"feasible":true,"objective":-1.0276336200775427,"violation":0,"variables":{"x":[0.06412438081926242,-0.7241941871164058]},"constraints":[]}', 1, -1.0276336200775427, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-1.0276336200775427,"worst":0.5613138438857406,"mean":-0.13873966481217392,"median":-0.04431944152844691,"std":0.6628705587696267}', '01a28bd0-5728-7582-9525-5fda32501329', 0, 'local', 'igwo on F16', 'Succeeded', '2026-12-19 01:00:16.557724+00', '2026-12-19 01:00:16.65768+00', '2026-12-19 01:00:16.678529+00', NULL, '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', false, 4, 4, 240, 8.13845e-05, false, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[]}', 4, -1.031375623388585, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-1.031375623388585,"worst":-0.347917237901617,"mean":-0.7247681116374787,"median":-0.7598897926298565,"std":0.2849096239013869}', '01a28bd0-5728-7582-9525-5fda32501329', 1, 'local', 'plain on F16', 'Succeeded', '2026-12-19 01:00:16.557785+00', '2026-12-19 01:00:16.667166+00', '2026-12-19 01:00:16.688338+00', NULL, '{}', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28bd0-64f6-7f57-b6bb-d21b94a3c7b1', true, 2, 0, 0, 1.806e-05, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'unfinished', 'Queued', '2026-12-19 01:00:20.086681+00', NULL, NULL, NULL, '{}', NULL, NULL);
INSERT INTO public.runs VALUES ('01a28bd0-5076-7023-84fd-b951d8d9d612', 1, 3316356330981164, 60, 0.103902641, 'maxEvaluations', 16.5, 0, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-9.4137176253372E-09,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', NULL, '[{"name":"wolves","evaluations":53},{"name":"local","evaluations":7}]', 'local', '{1,2,33,34,35,38,60}', '{7.00962297364048,16.07549403886983,16.07549405585007,16.436727014729293,16.499999999999993,16.5,16.5}', '{0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-5076-7023-84fd-b951d8d9d612', 2, 8498871037046174, 60, 0.000567676, 'maxEvaluations', 16.5, 0, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-1.507446639736898E-08,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', NULL, '[{"name":"wolves","evaluations":53},{"name":"local","evaluations":7}]', 'local', '{1,2,7,33,34,35,60}', '{8.803513640859403,10.49397490727598,16.45335370962325,16.453353711489104,16.466135727903854,16.5,16.5}', '{1,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-560a-7673-8228-6cc45b0fa8e1', 1, 3316356330981164, 60, 0.00807505, 'maxEvaluations', 7.62726168664352, 0, '{"feasible":true,"objective":7.62726168664352,"violation":0,"variables":{"x":[-0.06077941263383524,2.46199101257913]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,8,9,10,14,18,19,32,60}', '{59.6054771780334,54.020113209558005,53.74157209436429,45.924920180594725,27.701602394597522,19.46888501279522,19.311022098900132,13.735277404953438,7.62726168664352,7.62726168664352}', '{0,0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-560a-7673-8228-6cc45b0fa8e1', 2, 8498871037046174, 60, 3.6489e-05, 'maxEvaluations', 5.76677942792746, 0, '{"feasible":true,"objective":5.76677942792746,"violation":0,"variables":{"x":[-0.8365467595308985,0.33454618322954677]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,6,17,18,19,39,60}', '{50.199161102936,43.67800797971782,40.93447085955114,34.898733848972896,27.849815632682482,27.788573762282745,14.398764442164444,5.76677942792746,5.76677942792746}', '{0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-5687-73e8-9047-9294d5a93e33', 1, 3316356330981164, 60, 0.000441326, 'maxEvaluations', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', NULL, '[{"name":"wolves","evaluations":60}]', 'wolves', '{1,60}', '{0,0}', '{2,2}');
INSERT INTO public.runs VALUES ('01a28bd0-5687-73e8-9047-9294d5a93e33', 2, 8498871037046174, 60, 5.0304e-05, 'maxEvaluations', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', NULL, '[{"name":"wolves","evaluations":60}]', 'wolves', '{1,60}', '{0,0}', '{2,2}');
INSERT INTO public.runs VALUES ('01a28bd0-56e0-7ded-b3fd-d895a518326f', 1, 3316356330981164, 60, 0.000343691, 'maxEvaluations', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"wolves","evaluations":60}]', NULL, '{}', '{}', '{}');
INSERT INTO public.runs VALUES ('01a28bd0-56e0-7ded-b3fd-d895a518326f', 2, 8498871037046174, 60, 6.0284e-05, 'maxEvaluations', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"wolves","evaluations":60}]', NULL, '{}', '{}', '{}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', 1, 3316356330981164, 60, 0.000128504, 'maxEvaluations', -1.0276336200775427, 0, '{"feasible":true,"objective":-1.0276336200775427,"violation":0,"variables":{"x":[0.06412438081926242,-0.7241941871164058]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,7,8,9,11,13,14,16,17,31,32,46,52,60}', '{3935.2902368271716,3928.0939813082614,3581.7165473131095,3304.4132930607966,3028.9184403639133,2237.8535424615275,1143.5445863187292,599.1349812471366,30.05510187039749,0.8072793168842616,0.7288451568146482,-0.1347103410232351,-0.9389015014256333,-1.0276336200775427,-1.0276336200775427}', '{0,0,0,0,0,0,0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', 2, 8498871037046174, 60, 1.2374e-05, 'maxEvaluations', 0.5613138438857406, 0, '{"feasible":true,"objective":0.5613138438857406,"violation":0,"variables":{"x":[0.948732733253687,-0.6433875683481207]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,5,16,17,18,33,35,57,60}', '{2476.0260460622503,1872.1871210954023,1747.9514415387825,645.226145318145,273.39172332511214,256.52453191771616,22.458977649205224,1.8055113770116342,1.3107661895125289,0.6324954842441388,0.5613138438857406,0.5613138438857406}', '{0,0,0,0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', 3, 407638796292049, 60, 9.648e-06, 'maxEvaluations', -0.14470469237039385, 0, '{"feasible":true,"objective":-0.14470469237039385,"violation":0,"variables":{"x":[1.7403201692621035,-0.8661535448386617]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,8,22,32,60}', '{1699.8596617369435,394.5633164821156,122.30249201526435,6.529259284792286,0.7754874704132555,0.6420834390847072,-0.14470469237039385,-0.14470469237039385}', '{0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7a16-83c5-e4cc6f0acd82', 4, 7002529232741957, 60, 9.708e-06, 'maxEvaluations', 0.056065809313500026, 0, '{"feasible":true,"objective":0.056065809313500026,"violation":0,"variables":{"x":[-0.17652934742838244,-0.9677989311612364]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,35,39,44,60}', '{122.92442512456624,1.9683322316114826,1.8744913525855813,1.2112070356241447,0.9314914870919684,0.056065809313500026}', '{0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', 1, 3316356330981164, 60, 0.000293175, 'maxEvaluations', -0.8100329333658602, 0, '{"feasible":true,"objective":-0.8100329333658602,"violation":0,"variables":{"x":[-0.12390150261722156,-0.7693091976550055]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,31,40,60}', '{0.6940531983073837,-0.5956153886793996,-0.8100329333658602,-0.8100329333658602}', '{0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', 2, 8498871037046174, 60, 1.571e-05, 'maxEvaluations', -0.347917237901617, 0, '{"feasible":true,"objective":-0.347917237901617,"violation":0,"variables":{"x":[-0.11964099210147768,-0.358310035944115]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,4,6,31,33,34,60}', '{317.6617098839911,2.3909233455141794,2.041920768396648,1.6892521467959116,-0.013349993386191694,-0.347917237901617,-0.347917237901617}', '{0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', 3, 407638796292049, 60, 8.557e-06, 'maxEvaluations', -0.7097466518938526, 0, '{"feasible":true,"objective":-0.7097466518938526,"violation":0,"variables":{"x":[0.06384717275444096,-0.47352024037033935]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,11,13,18,60}', '{224.08241258249777,47.33097713405119,2.133490681682506,-0.7097466518938526,-0.7097466518938526}', '{0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28bd0-572d-7cd3-be05-935d287e5fcf', 4, 7002529232741957, 60, 8.096e-06, 'maxEvaluations', -1.031375623388585, 0, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,28,60}', '{1798.452189617023,291.05078465603634,0.2848529131940535,-1.031375623388585,-1.031375623388585}', '{0,0,0,0,0}');
INSERT INTO public.slices VALUES ('01a28bd0-672f-724d-b9c9-bcde3967b4e5', '01a28bd0-64f6-7f57-b6bb-d21b94a3c7b1', 'local', 0, 0, 1, 2, 0, false, '2026-12-19 01:00:20.258612+00', 0, 0);
INSERT INTO public.studies VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', false, 20, 8, 8, 1, 5, 0, 1, '{}', NULL, '{"feasible":true,"objective":-0.7125052697794937,"violation":0,"variables":{"σ":-0.7125052697794937,"n":[3,5],"d":8},"constraints":[{"name":"stress","left":-1,"relation":"<=","right":0,"violation":0,"active":false}]}', 3, -0.7125052697794937, 0, 3, 'local', 'unfinished', 'Running', '2026-12-19 01:00:16.934985+00', NULL, NULL, NULL, '{}', NULL, NULL);
INSERT INTO public.study_requests VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', '{"name":"unfinished","variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"direction":"minimize","constraints":["stress"],"algorithm":{"name":"igwo","population":4,"iterations":5,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":20},"leaseSeconds":600,"seed":3678307407815579}');
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 1, '{0.33962610665369364,1,2,8}', '2026-12-19 01:10:17.082924+00', '2026-12-19 01:00:17.233776+00', 1, 0.33962610665369364, '{-1}', 0, true);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 2, '{0.9137515809338481,2,3,8}', '2026-12-19 01:10:17.082924+00', '2026-12-19 01:00:17.23435+00', 2, 0.9137515809338481, '{-1}', NULL, false);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 3, '{-0.7125052697794937,3,5,8}', '2026-12-19 01:10:17.082924+00', '2026-12-19 01:00:17.234357+00', 3, -0.7125052697794937, '{-1}', 0, true);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 4, '{-0.5892932425421338,4,0,8}', '2026-12-19 01:10:17.082924+00', '2026-12-19 01:00:17.234443+00', 4, -0.5892932425421338, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 5, '{-0.07189577494208868,1,4,8}', '2026-12-19 01:10:17.254778+00', '2026-12-19 01:00:17.279058+00', 5, -0.07189577494208868, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 6, '{0.6473848067972109,1,2,8}', '2026-12-19 01:10:17.254778+00', '2026-12-19 01:00:17.279087+00', 6, 0.6473848067972109, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 7, '{-0.6198040922861632,2,3,8}', '2026-12-19 01:10:17.254778+00', '2026-12-19 01:00:17.279088+00', 7, -0.6198040922861632, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28bd0-58a6-756b-83dc-2e90c189bc1a', 8, '{0.055912701055900106,0,5,8}', '2026-12-19 01:10:17.254778+00', '2026-12-19 01:00:17.279089+00', 8, 0.055912701055900106, '{-1}', 0, false);
INSERT INTO public.webhooks VALUES ('01a28bd0-64f6-7f57-b6bb-d21b94a3c7b1', 'local', '01a28bd0-64f6-7f57-b6bb-d21b94a3c7b1', NULL, 'http://127.0.0.1/hook', 'whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', 'Waiting', NULL, 0, '[]');
SELECT pg_catalog.setval('hangfire.aggregatedcounter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.counter_id_seq', 6, true);
SELECT pg_catalog.setval('hangfire.hash_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.job_id_seq', 7, true);
SELECT pg_catalog.setval('hangfire.jobparameter_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.jobqueue_id_seq', 7, true);
SELECT pg_catalog.setval('hangfire.list_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.set_id_seq', 1, false);
SELECT pg_catalog.setval('hangfire.state_id_seq', 19, true);
ALTER TABLE ONLY hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_key_key UNIQUE (key);
ALTER TABLE ONLY hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.counter
    ADD CONSTRAINT counter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.hash
    ADD CONSTRAINT hash_key_field_key UNIQUE (key, field);
ALTER TABLE ONLY hangfire.hash
    ADD CONSTRAINT hash_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.jobparameter
    ADD CONSTRAINT jobparameter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.jobqueue
    ADD CONSTRAINT jobqueue_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.list
    ADD CONSTRAINT list_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.lock
    ADD CONSTRAINT lock_resource_key UNIQUE (resource);
ALTER TABLE ONLY hangfire.lock REPLICA IDENTITY USING INDEX lock_resource_key;
ALTER TABLE ONLY hangfire.schema
    ADD CONSTRAINT schema_pkey PRIMARY KEY (version);
ALTER TABLE ONLY hangfire.server
    ADD CONSTRAINT server_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.set
    ADD CONSTRAINT set_key_value_key UNIQUE (key, value);
ALTER TABLE ONLY hangfire.set
    ADD CONSTRAINT set_pkey PRIMARY KEY (id);
ALTER TABLE ONLY hangfire.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT pk___ef_migrations_history PRIMARY KEY (migration_id);
ALTER TABLE ONLY public.comparison_requests
    ADD CONSTRAINT pk_comparison_requests PRIMARY KEY (id);
ALTER TABLE ONLY public.comparisons
    ADD CONSTRAINT pk_comparisons PRIMARY KEY (id);
ALTER TABLE ONLY public.job_requests
    ADD CONSTRAINT pk_job_requests PRIMARY KEY (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT pk_runs PRIMARY KEY (job_id, index);
ALTER TABLE ONLY public.slices
    ADD CONSTRAINT pk_slices PRIMARY KEY (id);
ALTER TABLE ONLY public.studies
    ADD CONSTRAINT pk_studies PRIMARY KEY (id);
ALTER TABLE ONLY public.study_requests
    ADD CONSTRAINT pk_study_requests PRIMARY KEY (id);
ALTER TABLE ONLY public.trials
    ADD CONSTRAINT pk_trials PRIMARY KEY (study_id, number);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hangfire_counter_expireat ON hangfire.counter USING btree (expireat);
CREATE INDEX ix_hangfire_counter_key ON hangfire.counter USING btree (key);
CREATE INDEX ix_hangfire_hash_expireat ON hangfire.hash USING btree (expireat);
CREATE INDEX ix_hangfire_job_expireat ON hangfire.job USING btree (expireat);
CREATE INDEX ix_hangfire_job_statename ON hangfire.job USING btree (statename);
CREATE INDEX ix_hangfire_job_statename_is_not_null ON hangfire.job USING btree (statename) INCLUDE (id) WHERE (statename IS NOT NULL);
CREATE INDEX ix_hangfire_jobparameter_jobidandname ON hangfire.jobparameter USING btree (jobid, name);
CREATE INDEX ix_hangfire_jobqueue_fetchedat_queue_jobid ON hangfire.jobqueue USING btree (fetchedat NULLS FIRST, queue, jobid);
CREATE INDEX ix_hangfire_jobqueue_jobidandqueue ON hangfire.jobqueue USING btree (jobid, queue);
CREATE INDEX ix_hangfire_jobqueue_queueandfetchedat ON hangfire.jobqueue USING btree (queue, fetchedat);
CREATE INDEX ix_hangfire_list_expireat ON hangfire.list USING btree (expireat);
CREATE INDEX ix_hangfire_set_expireat ON hangfire.set USING btree (expireat);
CREATE INDEX ix_hangfire_set_key_score ON hangfire.set USING btree (key, score);
CREATE INDEX ix_hangfire_state_jobid ON hangfire.state USING btree (jobid);
CREATE INDEX ix_comparisons_finished_at ON public.comparisons USING btree (finished_at);
CREATE INDEX ix_comparisons_owner_created_at_id ON public.comparisons USING btree (owner, created_at, id);
CREATE UNIQUE INDEX ix_comparisons_owner_idempotency_key ON public.comparisons USING btree (owner, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX ix_comparisons_owner_status_created_at_id ON public.comparisons USING btree (owner, status, created_at, id);
CREATE INDEX ix_jobs_comparison_id ON public.jobs USING btree (comparison_id);
CREATE INDEX ix_jobs_finished_at ON public.jobs USING btree (finished_at);
CREATE INDEX ix_jobs_owner_created_at_id ON public.jobs USING btree (owner, created_at, id);
CREATE UNIQUE INDEX ix_jobs_owner_idempotency_key ON public.jobs USING btree (owner, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX ix_jobs_owner_status_created_at_id ON public.jobs USING btree (owner, status, created_at, id);
CREATE INDEX ix_slices_job_id ON public.slices USING btree (job_id);
CREATE INDEX ix_slices_owner ON public.slices USING btree (owner) WHERE claimed;
CREATE INDEX ix_slices_owner_line_turn ON public.slices USING btree (owner, line, turn) WHERE (NOT claimed);
CREATE INDEX ix_slices_turn_line ON public.slices USING btree (turn, line) WHERE (NOT claimed);
CREATE INDEX ix_studies_finished_at ON public.studies USING btree (finished_at);
CREATE INDEX ix_studies_owner_created_at_id ON public.studies USING btree (owner, created_at, id);
CREATE UNIQUE INDEX ix_studies_owner_idempotency_key ON public.studies USING btree (owner, idempotency_key) WHERE (idempotency_key IS NOT NULL);
CREATE INDEX ix_studies_owner_status_created_at_id ON public.studies USING btree (owner, status, created_at, id);
CREATE INDEX ix_webhooks_comparison_id ON public.webhooks USING btree (comparison_id);
CREATE INDEX ix_webhooks_due_at ON public.webhooks USING btree (due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX ix_webhooks_job_id ON public.webhooks USING btree (job_id);
ALTER TABLE ONLY hangfire.jobparameter
    ADD CONSTRAINT jobparameter_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY hangfire.state
    ADD CONSTRAINT state_jobid_fkey FOREIGN KEY (jobid) REFERENCES hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.comparison_requests
    ADD CONSTRAINT fk_comparison_requests_comparisons_id FOREIGN KEY (id) REFERENCES public.comparisons(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.job_requests
    ADD CONSTRAINT fk_job_requests_jobs_id FOREIGN KEY (id) REFERENCES public.jobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT fk_jobs_comparisons_comparison_id FOREIGN KEY (comparison_id) REFERENCES public.comparisons(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT fk_runs_jobs_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.slices
    ADD CONSTRAINT fk_slices_jobs_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.study_requests
    ADD CONSTRAINT fk_study_requests_studies_id FOREIGN KEY (id) REFERENCES public.studies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.trials
    ADD CONSTRAINT fk_trials_studies_study_id FOREIGN KEY (study_id) REFERENCES public.studies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT fk_webhooks_comparisons_comparison_id FOREIGN KEY (comparison_id) REFERENCES public.comparisons(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT fk_webhooks_jobs_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
