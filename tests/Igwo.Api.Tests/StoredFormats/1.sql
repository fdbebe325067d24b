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
INSERT INTO hangfire.job VALUES (7, 19, 'Enqueued', '{"Type": "Igwo.Api.Workers.SliceWorker, Igwo.Api", "Method": "RunNextSlice", "Arguments": "[]", "ParameterTypes": "[]"}', '[]', '2026-12-19 00:16:09.507691+00', NULL, 0);
INSERT INTO hangfire.jobqueue VALUES (7, 7, 'default', NULL, 0);
INSERT INTO hangfire.schema VALUES (23);
INSERT INTO hangfire.state VALUES (19, 7, 'Enqueued', NULL, '2026-12-19 00:16:09.725201+00', '{"Queue": "default", "EnqueuedAt": "1797639369479"}', 0);
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218235051_Initial', '10.0.15');
INSERT INTO public.comparison_requests VALUES ('01a28ba7-d127-7adb-b47a-cf773a30cdc9', '{"problems":[{"builtin":"F16","dimension":2}],"algorithms":[{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}}],"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.comparisons VALUES ('01a28ba7-d127-7adb-b47a-cf773a30cdc9', '{F16}', '{igwo,plain}', '{"rankSum":[{"problem":"F16","algorithm":"plain","pValue":0.06060196971200613,"adjustedPValue":0.06060196971200613,"outcome":"tie","effectSize":0.0625,"note":null}],"friedman":{"meanRanks":{"igwo":2,"plain":1},"statistic":null,"pValue":null,"effectSize":null,"postHoc":[],"ranks":[{"problem":"F16","ranks":{"igwo":2,"plain":1}}],"note":"The test does not apply: it needs at least 3 algorithms and 3 problems, or 4 algorithms and 2 problems."}}', 'local', NULL, 'Succeeded', '2026-12-19 00:16:00.807552+00', '2026-12-19 00:16:00.981822+00', '2026-12-19 00:16:01.29252+00', NULL, NULL, NULL);
INSERT INTO public.job_requests VALUES ('01a28ba7-c13d-77c1-b533-4437b92a0b91', '{"name":"typed","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-cf56-721c-a825-a10355fd8dc6', '{"problem":{"builtin":"F9","dimension":2,"shift":7},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-d048-78c9-b291-5b7fb43f4be1', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"x","constraints":[{"formula":"x >= 2"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-d0c4-7f3d-8ecc-83778002432e', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"1/x","equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', '{"name":"igwo on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', '{"name":"plain on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a28ba7-edf7-75e1-9277-ac5856499493', '{"name":"unfinished","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"evolution":1,"covariance":1}},"stop":{"maxEvaluations":60},"runs":2,"seed":1,"webhook":{"url":"http://127.0.0.1/hook"}}');
INSERT INTO public.jobs VALUES ('01a28ba7-c13d-77c1-b533-4437b92a0b91', true, 2, 2, 120, 0.22308041399999998, false, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-9.4137176253372E-09,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', 1, 16.5, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":16.5,"worst":16.5,"mean":16.5,"median":16.5,"std":0}', NULL, NULL, 'local', 'typed', 'Succeeded', '2026-12-19 00:15:56.734034+00', '2026-12-19 00:15:58.539768+00', '2026-12-19 00:15:59.871167+00', NULL, NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-cf56-721c-a825-a10355fd8dc6', false, 2, 2, 120, 0.0107841625, false, '{"feasible":true,"objective":11.963520888056642,"violation":0,"variables":{"x":[1.1845327980008387,4.490653911558857]},"constraints":[]}', 1, 11.963520888056642, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":11.963520888056642,"worst":12.72979710337167,"mean":12.346658995714156,"median":12.346658995714156,"std":0.5418391081112189}', NULL, NULL, 'local', NULL, 'Succeeded', '2026-12-19 00:16:00.342877+00', '2026-12-19 00:16:00.479765+00', '2026-12-19 00:16:00.537954+00', NULL, NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-d048-78c9-b291-5b7fb43f4be1', false, 2, 2, 120, 0.00018927349999999998, false, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', 1, 0, 2, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Infeasible', '2026-12-19 00:16:00.585+00', '2026-12-19 00:16:00.638216+00', '2026-12-19 00:16:00.666845+00', NULL, NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-d0c4-7f3d-8ecc-83778002432e', false, 2, 2, 120, 0.00032714500000000004, false, NULL, NULL, NULL, NULL, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Failed', '2026-12-19 00:16:00.708761+00', '2026-12-19 00:16:00.756714+00', '2026-12-19 00:16:00.770873+00', 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', false, 4, 4, 240, 0.0007697310000000001, false, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[]}', 4, -1.031375623388585, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-1.031375623388585,"worst":-0.347917237901617,"mean":-0.7247681116374787,"median":-0.7598897926298565,"std":0.2849096239013869}', '01a28ba7-d127-7adb-b47a-cf773a30cdc9', 1, 'local', 'plain on F16', 'Succeeded', '2026-12-19 00:16:00.816353+00', '2026-12-19 00:16:00.990028+00', '2026-12-19 00:16:01.036047+00', NULL, NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', false, 4, 4, 240, 4.9226e-05, false, '{"feasible":true,"objective":-0.46453939159203816,"violation":0,"variables":{"x":[-0.2133612072327134,0.9344427382872392]},"constraints":[]}', 1, -0.46453939159203816, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-0.46453939159203816,"worst":0.5861865285529242,"mean":0.10555070991012339,"median":0.15027785133980381,"std":0.432055364446264}', '01a28ba7-d127-7adb-b47a-cf773a30cdc9', 0, 'local', 'igwo on F16', 'Succeeded', '2026-12-19 00:16:00.816195+00', '2026-12-19 00:16:00.981822+00', '2026-12-19 00:16:01.042542+00', NULL, NULL, NULL);
INSERT INTO public.jobs VALUES ('01a28ba7-edf7-75e1-9277-ac5856499493', true, 2, 0, 0, 1.806e-05, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'unfinished', 'Queued', '2026-12-19 00:16:08.18405+00', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.runs VALUES ('01a28ba7-c13d-77c1-b533-4437b92a0b91', 1, 3316356330981164, 60, 0.445725173, 'maxEvaluations', 16.5, 0, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-9.4137176253372E-09,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', NULL, '[{"name":"wolves","evaluations":53},{"name":"local","evaluations":7}]', 'local', '{1,2,33,34,35,38,60}', '{7.00962297364048,16.07549403886983,16.07549405585007,16.436727014729293,16.499999999999993,16.5,16.5}', '{0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-c13d-77c1-b533-4437b92a0b91', 2, 8498871037046174, 60, 0.000435655, 'maxEvaluations', 16.5, 0, '{"feasible":true,"objective":16.5,"violation":0,"variables":{"σ":-1.507446639736898E-08,"n":[3,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}]}', NULL, '[{"name":"wolves","evaluations":53},{"name":"local","evaluations":7}]', 'local', '{1,2,7,33,34,35,60}', '{8.803513640859403,10.49397490727598,16.45335370962325,16.453353711489104,16.466135727903854,16.5,16.5}', '{1,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-cf56-721c-a825-a10355fd8dc6', 1, 3316356330981164, 60, 0.021514995, 'maxEvaluations', 11.963520888056642, 0, '{"feasible":true,"objective":11.963520888056642,"violation":0,"variables":{"x":[1.1845327980008387,4.490653911558857]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,5,7,8,9,10,12,22,42,60}', '{108.60011836190816,106.9455124831482,103.31328646187727,95.26526028824894,80.43228911146156,79.81331312572954,56.683029314532135,36.501382358330595,17.894514237787664,12.846385339021081,12.514516024259795,11.963520888056642,11.963520888056642}', '{0,0,0,0,0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-cf56-721c-a825-a10355fd8dc6', 2, 8498871037046174, 60, 5.333e-05, 'maxEvaluations', 12.72979710337167, 0, '{"feasible":true,"objective":12.72979710337167,"violation":0,"variables":{"x":[1.0092742072700214,1.5804209906650364]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,3,4,5,10,33,34,45,60}', '{80.67151539878736,57.003443452248355,41.018275481157545,25.337282711355332,18.810023612912065,17.857990535191057,15.40976605012163,12.72979710337167,12.72979710337167}', '{0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d048-78c9-b291-5b7fb43f4be1', 1, 3316356330981164, 60, 0.00031632, 'maxEvaluations', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', NULL, '[{"name":"wolves","evaluations":59},{"name":"local","evaluations":1}]', 'wolves', '{1,60}', '{0,0}', '{2,2}');
INSERT INTO public.runs VALUES ('01a28ba7-d048-78c9-b291-5b7fb43f4be1', 2, 8498871037046174, 60, 6.2227e-05, 'maxEvaluations', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}]}', NULL, '[{"name":"wolves","evaluations":59},{"name":"local","evaluations":1}]', 'wolves', '{1,60}', '{0,0}', '{2,2}');
INSERT INTO public.runs VALUES ('01a28ba7-d0c4-7f3d-8ecc-83778002432e', 1, 3316356330981164, 60, 0.000309777, 'maxEvaluations', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"wolves","evaluations":59},{"name":"local","evaluations":1}]', NULL, '{}', '{}', '{}');
INSERT INTO public.runs VALUES ('01a28ba7-d0c4-7f3d-8ecc-83778002432e', 2, 8498871037046174, 60, 0.000344513, 'maxEvaluations', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (60). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"wolves","evaluations":59},{"name":"local","evaluations":1}]', NULL, '{}', '{}', '{}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', 1, 3316356330981164, 60, 0.002734692, 'maxEvaluations', -0.8100329333658602, 0, '{"feasible":true,"objective":-0.8100329333658602,"violation":0,"variables":{"x":[-0.12390150261722156,-0.7693091976550055]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,31,40,60}', '{0.6940531983073837,-0.5956153886793996,-0.8100329333658602,-0.8100329333658602}', '{0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', 2, 8498871037046174, 60, 0.000320347, 'maxEvaluations', -0.347917237901617, 0, '{"feasible":true,"objective":-0.347917237901617,"violation":0,"variables":{"x":[-0.11964099210147768,-0.358310035944115]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,4,6,31,33,34,60}', '{317.6617098839911,2.3909233455141794,2.041920768396648,1.6892521467959116,-0.013349993386191694,-0.347917237901617,-0.347917237901617}', '{0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', 3, 407638796292049, 60, 1.2613e-05, 'maxEvaluations', -0.7097466518938526, 0, '{"feasible":true,"objective":-0.7097466518938526,"violation":0,"variables":{"x":[0.06384717275444096,-0.47352024037033935]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,11,13,18,60}', '{224.08241258249777,47.33097713405119,2.133490681682506,-0.7097466518938526,-0.7097466518938526}', '{0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7ff5-8774-6ab9fa220c2c', 4, 7002529232741957, 60, 1.1272e-05, 'maxEvaluations', -1.031375623388585, 0, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,28,60}', '{1798.452189617023,291.05078465603634,0.2848529131940535,-1.031375623388585,-1.031375623388585}', '{0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', 1, 3316356330981164, 60, 0.000158561, 'maxEvaluations', -0.46453939159203816, 0, '{"feasible":true,"objective":-0.46453939159203816,"violation":0,"variables":{"x":[-0.2133612072327134,0.9344427382872392]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,5,6,7,8,9,39,42,49,53,60}', '{6326.245344238065,6228.981547553691,6034.187427311869,5651.726806206418,4931.130757278125,3687.105878040047,1917.2588973350173,346.33927999920354,2.0916438373871045,1.3335494199364544,0.768898036424464,-0.06478650604977337,-0.46453939159203816,-0.46453939159203816}', '{0,0,0,0,0,0,0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', 2, 8498871037046174, 60, 1.7824e-05, 'maxEvaluations', 0.15097264852626646, 0, '{"feasible":true,"objective":0.15097264852626646,"violation":0,"variables":{"x":[-1.6832384594042176,0.5916063205631528]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,14,41,53,60}', '{3754.8547033162895,2000.4809535194672,392.3597890280927,2.2038408778155882,1.4072659605160007,0.1907828255009152,0.15097264852626646,0.15097264852626646}', '{0,0,0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', 3, 407638796292049, 60, 1.035e-05, 'maxEvaluations', 0.5861865285529242, 0, '{"feasible":true,"objective":0.5861865285529242,"violation":0,"variables":{"x":[-1.0075935809730638,0.666482345379495]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,26,42,60}', '{1005.3494057784704,8.681948620058082,0.9229808235366825,0.665921763054709,0.5861865285529242,0.5861865285529242}', '{0,0,0,0,0,0}');
INSERT INTO public.runs VALUES ('01a28ba7-d130-7361-af0a-228af8e01e2e', 4, 7002529232741957, 60, 1.0169e-05, 'maxEvaluations', 0.14958305415334117, 0, '{"feasible":true,"objective":0.14958305415334117,"violation":0,"variables":{"x":[1.453072303245134,-0.7466732756737517]},"constraints":[]}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,3,16,25,31,32,60}', '{135.46395371141918,14.888660416889753,2.1956181437710742,1.4343304930787042,0.4075515491622834,0.14958305415334117,0.14958305415334117}', '{0,0,0,0,0,0,0}');
INSERT INTO public.slices VALUES ('01a28ba7-f306-7ad2-bcb4-a89061102f3e', '01a28ba7-edf7-75e1-9277-ac5856499493', 'local', 0, 0, 1, 2, 0, false, '2026-12-19 00:16:08.519809+00', 0, 0);
INSERT INTO public.studies VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', false, 20, 8, 8, 1, 5, 0, 1, '{}', NULL, '{"feasible":true,"objective":-0.4698369264952228,"violation":0,"variables":{"σ":-0.4698369264952228,"n":[2,3],"d":12},"constraints":[{"name":"stress","left":-1,"relation":"<=","right":0,"violation":0,"active":false}]}', 1, -0.4698369264952228, 0, 1, 'local', 'unfinished', 'Running', '2026-12-19 00:16:01.532657+00', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.study_requests VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', '{"name":"unfinished","variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"direction":"minimize","constraints":["stress"],"algorithm":{"name":"igwo","population":4,"iterations":5,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":20},"leaseSeconds":600,"seed":2949146016583439}');
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 1, '{-0.4698369264952228,2,3,12}', '2026-12-19 00:26:01.691496+00', '2026-12-19 00:16:01.868557+00', 1, -0.4698369264952228, '{-1}', 0, true);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 2, '{0.5144502088942928,4,3,12}', '2026-12-19 00:26:01.691496+00', '2026-12-19 00:16:01.872999+00', 2, 0.5144502088942928, '{-1}', NULL, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 3, '{-0.38889994149697316,2,3,12}', '2026-12-19 00:26:01.691496+00', '2026-12-19 00:16:01.873007+00', 3, -0.38889994149697316, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 4, '{-0.2721094120799511,3,4,12}', '2026-12-19 00:26:01.691496+00', '2026-12-19 00:16:01.873054+00', 4, -0.2721094120799511, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 5, '{0.23138864617071153,2,4,12}', '2026-12-19 00:26:01.887389+00', '2026-12-19 00:16:01.963219+00', 5, 0.23138864617071153, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 6, '{0.22196180796200604,5,2,8}', '2026-12-19 00:26:01.887389+00', '2026-12-19 00:16:01.963248+00', 6, 0.22196180796200604, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 7, '{0.009778639155627007,1,2,12}', '2026-12-19 00:26:01.887389+00', '2026-12-19 00:16:01.96325+00', 7, 0.009778639155627007, '{-1}', 0, false);
INSERT INTO public.trials VALUES ('01a28ba7-d3fc-74e8-a611-3dc189733b3c', 8, '{-0.43582275113770264,4,5,12}', '2026-12-19 00:26:01.887389+00', '2026-12-19 00:16:01.963277+00', 8, -0.43582275113770264, '{-1}', 0, false);
INSERT INTO public.webhooks VALUES ('01a28ba7-edf7-75e1-9277-ac5856499493', '01a28ba7-edf7-75e1-9277-ac5856499493', NULL, 'http://127.0.0.1/hook', 'whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', 'Waiting', NULL, 0, '[]');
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
