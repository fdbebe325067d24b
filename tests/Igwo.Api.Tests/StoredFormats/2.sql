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
CREATE SCHEMA igwo_hangfire;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE igwo_hangfire.aggregatedcounter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE igwo_hangfire.aggregatedcounter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.aggregatedcounter_id_seq OWNED BY igwo_hangfire.aggregatedcounter.id;
CREATE TABLE igwo_hangfire.counter (
    id bigint NOT NULL,
    key text NOT NULL,
    value bigint NOT NULL,
    expireat timestamp with time zone
);
CREATE SEQUENCE igwo_hangfire.counter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.counter_id_seq OWNED BY igwo_hangfire.counter.id;
CREATE TABLE igwo_hangfire.hash (
    id bigint NOT NULL,
    key text NOT NULL,
    field text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.hash_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.hash_id_seq OWNED BY igwo_hangfire.hash.id;
CREATE TABLE igwo_hangfire.job (
    id bigint NOT NULL,
    stateid bigint,
    statename text,
    invocationdata jsonb NOT NULL,
    arguments jsonb NOT NULL,
    createdat timestamp with time zone NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.job_id_seq OWNED BY igwo_hangfire.job.id;
CREATE TABLE igwo_hangfire.jobparameter (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    value text,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.jobparameter_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.jobparameter_id_seq OWNED BY igwo_hangfire.jobparameter.id;
CREATE TABLE igwo_hangfire.jobqueue (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    queue text NOT NULL,
    fetchedat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.jobqueue_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.jobqueue_id_seq OWNED BY igwo_hangfire.jobqueue.id;
CREATE TABLE igwo_hangfire.list (
    id bigint NOT NULL,
    key text NOT NULL,
    value text,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.list_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.list_id_seq OWNED BY igwo_hangfire.list.id;
CREATE TABLE igwo_hangfire.lock (
    resource text NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL,
    acquired timestamp with time zone
);
CREATE TABLE igwo_hangfire.schema (
    version integer NOT NULL
);
CREATE TABLE igwo_hangfire.server (
    id text NOT NULL,
    data jsonb,
    lastheartbeat timestamp with time zone NOT NULL,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE TABLE igwo_hangfire.set (
    id bigint NOT NULL,
    key text NOT NULL,
    score double precision NOT NULL,
    value text NOT NULL,
    expireat timestamp with time zone,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.set_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.set_id_seq OWNED BY igwo_hangfire.set.id;
CREATE TABLE igwo_hangfire.state (
    id bigint NOT NULL,
    jobid bigint NOT NULL,
    name text NOT NULL,
    reason text,
    createdat timestamp with time zone NOT NULL,
    data jsonb,
    updatecount integer DEFAULT 0 NOT NULL
);
CREATE SEQUENCE igwo_hangfire.state_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE igwo_hangfire.state_id_seq OWNED BY igwo_hangfire.state.id;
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
    request_sha256 bytea,
    engine_version integer DEFAULT 1 NOT NULL
);
CREATE TABLE public.fronts (
    job_id uuid NOT NULL,
    run integer NOT NULL,
    designs text[] NOT NULL,
    objectives double precision[] NOT NULL,
    are_given boolean[] NOT NULL,
    first_objectives double precision[] NOT NULL,
    snapshots double precision[] NOT NULL,
    snapshot_sizes integer[] NOT NULL
);
CREATE TABLE public.igwo_migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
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
    request_sha256 bytea,
    optimality text,
    sensitivity text,
    fit text,
    front text,
    front_size integer,
    objectives text,
    engine_version integer DEFAULT 1 NOT NULL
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
    trace_violations double precision[] NOT NULL,
    warnings text[] DEFAULT ARRAY[]::text[] NOT NULL,
    bound double precision,
    bound_method text,
    engine_version integer DEFAULT 1 NOT NULL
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
    claimed boolean NOT NULL,
    touched_at timestamp with time zone DEFAULT now() NOT NULL,
    crashes integer NOT NULL,
    evaluations bigint NOT NULL,
    trace text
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
    request_sha256 bytea,
    front text,
    listed integer[] DEFAULT ARRAY[]::integer[] NOT NULL,
    unbeaten integer[] DEFAULT ARRAY[]::integer[] NOT NULL,
    belief text,
    earlier integer DEFAULT 0 NOT NULL,
    is_noisy boolean DEFAULT false NOT NULL,
    engine_version integer DEFAULT 1 NOT NULL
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
    improved boolean NOT NULL,
    objectives double precision[],
    outputs text,
    reason text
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
    times_taken integer NOT NULL,
    attempts text NOT NULL
);
ALTER TABLE ONLY igwo_hangfire.aggregatedcounter ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.aggregatedcounter_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.counter ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.counter_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.hash ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.hash_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.job ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.job_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.jobparameter ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.jobparameter_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.jobqueue ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.jobqueue_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.list ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.list_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.set ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.set_id_seq'::regclass);
ALTER TABLE ONLY igwo_hangfire.state ALTER COLUMN id SET DEFAULT nextval('igwo_hangfire.state_id_seq'::regclass);
INSERT INTO igwo_hangfire.job VALUES (10, 28, 'Enqueued', '{"Type": "Igwo.Api.Workers.SliceWorker, Igwo.Api", "Method": "RunNextSlice", "Arguments": "[]", "ParameterTypes": "[]"}', '[]', '2026-12-20 06:57:52.481787+00', NULL, 0);
INSERT INTO igwo_hangfire.jobqueue VALUES (10, 10, 'engine_2', NULL, 0);
INSERT INTO igwo_hangfire.schema VALUES (23);
INSERT INTO igwo_hangfire.state VALUES (28, 10, 'Enqueued', NULL, '2026-12-20 06:57:52.533053+00', '{"Queue": "engine_2", "EnqueuedAt": "1797749872477"}', 0);
INSERT INTO public.comparison_requests VALUES ('01a2923e-0dce-72d9-bd71-b0e2df9cfcae', '{"problems":[{"builtin":"F16","dimension":2}],"algorithms":[{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}}],"stop":{"maxEvaluations":60},"runs":4,"seed":1}');
INSERT INTO public.comparisons VALUES ('01a2923e-0dce-72d9-bd71-b0e2df9cfcae', '{F16}', '{igwo,plain}', '{"rankSum":[{"problem":"F16","algorithm":"plain","pValue":0.19393085228241067,"adjustedPValue":0.19393085228241067,"outcome":"tie","effectSize":0.1875,"note":null}],"friedman":{"meanRanks":{"igwo":2,"plain":1},"statistic":null,"pValue":null,"effectSize":null,"postHoc":[],"ranks":[{"problem":"F16","ranks":{"igwo":2,"plain":1}}],"note":"The test does not apply: it needs at least 3 algorithms and 3 problems, or 4 algorithms and 2 problems."}}', 'local', NULL, 'Succeeded', '2026-12-20 06:57:50.030444+00', '2026-12-20 06:57:50.091372+00', '2026-12-20 06:57:50.174914+00', NULL, '{}', NULL, NULL, 2);
INSERT INTO public.fronts VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', 1, '{"{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":21.7608919390707,\"l\":235.76068546215558},\"constraints\":[{\"name\":\"strength\",\"left\":233.0458717917258,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":233.0458717917258},\"objectives\":{\"mass\":0.6839262206889282,\"deflection\":1.9171049493873515}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":26.80127419867243,\"l\":251.08669351736512},\"constraints\":[{\"name\":\"strength\",\"left\":132.84875153259273,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":132.84875153259273},\"objectives\":{\"mass\":1.1048900576541643,\"deflection\":1.0064398543810813}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":34.00182028381776,\"l\":272.98099073909304},\"constraints\":[{\"name\":\"strength\",\"left\":70.73364013005167,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":70.73364013005167},\"objectives\":{\"mass\":1.9333978211860943,\"deflection\":0.4992603165078325}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":44.288314691168225,\"l\":304.25855819870435},\"constraints\":[{\"name\":\"strength\",\"left\":35.67594169972717,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":35.67594169972717},\"objectives\":{\"mass\":3.655995021422407,\"deflection\":0.24016531851497078}}"}', '{0.6839262206889282,1.9171049493873515,1.1048900576541643,1.0064398543810813,1.9333978211860943,0.4992603165078325,3.655995021422407,0.24016531851497078}', '{f,f,f,f}', '{7.24650436527226,6.62544456494873}', '{}', '{}');
INSERT INTO public.fronts VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', 2, '{"{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":20.563135274270728,\"l\":222.44481437645712},\"constraints\":[{\"name\":\"strength\",\"left\":260.58798877279617,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":260.58798877279617},\"objectives\":{\"mass\":0.5762161615145068,\"deflection\":2.0195193971450096}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":23.781125957613106,\"l\":207.74015600028002},\"constraints\":[{\"name\":\"strength\",\"left\":157.33426640646985,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":157.33426640646985},\"objectives\":{\"mass\":0.7197302624500095,\"deflection\":0.9195391167631203}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":28.83913736619428,\"l\":203.77229995225116},\"constraints\":[{\"name\":\"strength\",\"left\":86.53632663122758,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":86.53632663122758},\"objectives\":{\"mass\":1.0382314077897963,\"deflection\":0.40127756584553526}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":48.447219114682206,\"l\":207.69857133112478},\"constraints\":[{\"name\":\"strength\",\"left\":18.604887764630806,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":18.604887764630806},\"objectives\":{\"mass\":2.986453109209477,\"deflection\":0.05335358604714745}}"}', '{0.5762161615145068,2.0195193971450096,0.7197302624500095,0.9195391167631203,1.0382314077897963,0.40127756584553526,2.986453109209477,0.05335358604714745}', '{f,f,f,f}', '{0.7197302624500095,0.9195391167631203}', '{}', '{}');
INSERT INTO public.fronts VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', 0, '{"{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":20.563135274270728,\"l\":222.44481437645712},\"constraints\":[{\"name\":\"strength\",\"left\":260.58798877279617,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":260.58798877279617},\"objectives\":{\"mass\":0.5762161615145068,\"deflection\":2.0195193971450096}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":23.781125957613106,\"l\":207.74015600028002},\"constraints\":[{\"name\":\"strength\",\"left\":157.33426640646985,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":157.33426640646985},\"objectives\":{\"mass\":0.7197302624500095,\"deflection\":0.9195391167631203}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":28.83913736619428,\"l\":203.77229995225116},\"constraints\":[{\"name\":\"strength\",\"left\":86.53632663122758,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":86.53632663122758},\"objectives\":{\"mass\":1.0382314077897963,\"deflection\":0.40127756584553526}}","{\"feasible\":true,\"objective\":null,\"violation\":0,\"variables\":{\"d\":48.447219114682206,\"l\":207.69857133112478},\"constraints\":[{\"name\":\"strength\",\"left\":18.604887764630806,\"relation\":\"<=\",\"right\":300,\"violation\":0,\"active\":false}],\"outputs\":{\"stress\":18.604887764630806},\"objectives\":{\"mass\":2.986453109209477,\"deflection\":0.05335358604714745}}"}', '{0.5762161615145068,2.0195193971450096,0.7197302624500095,0.9195391167631203,1.0382314077897963,0.40127756584553526,2.986453109209477,0.05335358604714745}', '{f,f,f,f}', '{}', '{}', '{}');
INSERT INTO public.igwo_migrations VALUES ('20261219005845_Initial', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261219200820_DropSliceAttempt', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261219214853_AddRunWarnings', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220004944_AddEvidence', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220030719_AddFit', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220041830_AddFronts', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220044931_AddEarlierResults', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220054959_AddEngineVersions', '10.0.15');
INSERT INTO public.igwo_migrations VALUES ('20261220063854_AddTraceUnderWay', '10.0.15');
INSERT INTO public.job_requests VALUES ('01a2923e-0512-7e13-9e4a-74ecdbb7ac03', '{"name":"typed","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0878-789d-bed7-80c1ce865b47', '{"problem":{"builtin":"F9","dimension":2,"shift":7},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"proof":{"maxSeconds":0,"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-08b1-7743-a57a-cb64855d712e', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"x","constraints":[{"formula":"x >= 2"}],"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0922-78bf-bedd-dae26656b891', '{"problem":{"variables":[{"name":"x","min":0,"max":0}],"minimize":"1/x","equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0960-711d-902d-0c5f0ae28dad', '{"name":"soup can","problem":{"variables":[{"name":"r","min":1,"max":10},{"name":"h","min":1,"max":30}],"definitions":{"volume":"pi*r^2*h"},"minimize":"2*pi*r*(r + h)","constraints":[{"formula":"h <= 4*r"},{"name":"capacity","formula":"volume >= 400"}],"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0a0b-7fe5-9fa4-7f3daaaea9bb', '{"name":"cooling curve: a fit to data","problem":{"tables":{"data":"minutes,degrees\n0,90.1\n5,74.4\n10,62.6\n20,45.7\n30,35.5\n45,27.5\n60,23.4"},"variables":[{"name":"room"},{"name":"start"},{"name":"k","min":0}],"fit":{"model":"room + (start - room)*exp(-k*data.minutes)","to":"data.degrees"},"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', '{"name":"Cantilever: light against stiff","problem":{"variables":[{"name":"d","min":10,"max":50},{"name":"l","min":200,"max":1000}],"definitions":{"P":1000,"E":207000,"rho":7.8E-06,"stress":"32*P*l/(pi*d^3)"},"objectives":[{"name":"mass","minimize":"rho*pi*d^2/4*l"},{"name":"deflection","minimize":"64*P*l^3/(3*E*pi*d^4)"}],"constraints":[{"name":"strength","formula":"stress <= 300"}],"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"maxSeconds":0,"gap":0.0001},"frontSize":4,"runs":2,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', '{"name":"igwo on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"igwo","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"proof":{"maxSeconds":0,"gap":0.0001},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', '{"name":"plain on F16","problem":{"builtin":"F16","dimension":2},"algorithm":{"name":"gwo","label":"plain","population":30,"iterations":2,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":60},"proof":{"maxSeconds":0,"gap":0.0001},"runs":4,"seed":1}');
INSERT INTO public.job_requests VALUES ('01a2923e-1622-74a9-b811-c21fd77a0244', '{"name":"unfinished","problem":{"variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"definitions":{"c":[1.5,-0],"f(i)":"c[i]*n[i]"},"maximize":"d - σ^2 + sum(f(i) for i in 1:2)","constraints":[{"name":"it''s \"small\"","formula":"n[1] + n[2] <= 4"}],"equalityTolerance":1E-06,"equalities":"exact","inequalityTolerance":0},"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":60},"proof":{"gap":0.0001},"runs":2,"seed":1,"webhook":{"url":"http://127.0.0.1/hook"}}');
INSERT INTO public.jobs VALUES ('01a2923e-0512-7e13-9e4a-74ecdbb7ac03', true, 2, 2, 120, 0.0714878055, false, '{"feasible":true,"objective":18,"violation":0,"variables":{"σ":-2.092503347943376E-25,"n":[4,0],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}],"outputs":{}}', 1, 18, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":17.99760255276675,"worst":14.994280764892164,"mean":16.49594165882946,"median":16.49594165882946,"std":2.123669202291426}', NULL, NULL, 'local', 'typed', 'Succeeded', '2026-12-20 06:57:47.794832+00', '2026-12-20 06:57:48.208063+00', '2026-12-20 06:57:48.526864+00', NULL, '{"The runs disagree: only 1 of 2 came within 1% of the best, 17.9976, and the worst ended at 14.9943. A better design may exist: raise stop.maxEvaluations, or give a start."}', NULL, NULL, '{"status":"proved","bound":18.00000000000014,"gap":7.697546304067751E-15,"method":"Interval arithmetic, over every part of the bounds.","conflict":null,"foundBest":true}', '{"constraints":[{"name":"it''s \"small\"","shadowPrice":null}],"bounds":[],"discrete":[{"variable":"n[1]","value":5,"objective":19.5,"ruledOutBy":["it''s \"small\""]}]}', NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0878-789d-bed7-80c1ce865b47', false, 2, 2, 120, 0.00366752, false, '{"feasible":true,"objective":5.76677942792746,"violation":0,"variables":{"x":[-0.8365467595308985,0.33454618322954677]},"constraints":[],"outputs":{}}', 2, 5.76677942792746, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":5.76677942792746,"worst":7.62726168664352,"mean":6.69702055728549,"median":6.69702055728549,"std":1.3155596214153904}', NULL, NULL, 'local', NULL, 'Succeeded', '2026-12-20 06:57:48.664429+00', '2026-12-20 06:57:48.681357+00', '2026-12-20 06:57:48.701841+00', NULL, '{"The runs disagree: only 1 of 2 came within 1% of the best, 5.76678, and the worst ended at 7.62726. A better design may exist: raise stop.maxEvaluations, or give a start."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0a0b-7fe5-9fa4-7f3daaaea9bb', false, 2, 2, 120, 0.018968641499999998, false, '{"feasible":true,"objective":0.07653944692676456,"violation":0,"variables":{"room":20.002600945383254,"start":90.06107928379996,"k":0.050093761199055974},"constraints":[],"outputs":{}}', 1, 0.07653944692676456, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":0.07653944692676456,"worst":0.07653944692676456,"mean":0.07653944692676456,"median":0.07653944692676456,"std":0}', NULL, NULL, 'local', 'cooling curve: a fit to data', 'Succeeded', '2026-12-20 06:57:49.067184+00', '2026-12-20 06:57:49.084035+00', '2026-12-20 06:57:49.683354+00', NULL, '{}', NULL, NULL, '{"status":"bounded","bound":0,"gap":1,"method":"Interval arithmetic, over every part of the bounds. Some terms are too large, too small or too near a pole for the tolerances of SCIP.","conflict":null,"foundBest":false}', '{"constraints":[],"bounds":[],"discrete":[]}', '{"rows":7,"degreesOfFreedom":4,"rmse":0.10456675716413659,"rSquared":0.9999798186791198,"standardErrors":{"room":0.17746678478574196,"start":0.1219385787380102,"k":0.0003645587700602319},"correlations":{"room":{"room":1,"start":0.32503986147817765,"k":0.8695637786365636},"start":{"room":0.32503986147817765,"start":1,"k":0.5538268771266267},"k":{"room":0.8695637786365636,"start":0.5538268771266267,"k":1}}}', NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-08b1-7743-a57a-cb64855d712e', false, 2, 2, 68, 0.0351642365, false, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}],"outputs":{}}', 1, 0, 2, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Infeasible', '2026-12-20 06:57:48.721261+00', '2026-12-20 06:57:48.734596+00', '2026-12-20 06:57:48.822026+00', NULL, '{}', NULL, NULL, '{"status":"provedInfeasible","bound":null,"gap":null,"method":"Interval arithmetic, over every part of the bounds.","conflict":["x >= 2"],"foundBest":false}', NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0922-78bf-bedd-dae26656b891', false, 2, 2, 62, 0.0002930065, false, NULL, NULL, NULL, NULL, '{"runs":2,"feasibleRuns":0,"feasibleShare":0,"best":null,"worst":null,"mean":null,"median":null,"std":null}', NULL, NULL, 'local', NULL, 'Failed', '2026-12-20 06:57:48.834349+00', '2026-12-20 06:57:48.866993+00', '2026-12-20 06:57:48.886836+00', 'The objective ''1/x'' is undefined or infinite at every point tried (31). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '{}', NULL, NULL, '{"status":"unknown","bound":null,"gap":null,"method":"The search has no answer to prove.","conflict":null,"foundBest":false}', NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0960-711d-902d-0c5f0ae28dad', false, 2, 2, 120, 0.0091074435, false, '{"feasible":true,"objective":300.5300279313631,"violation":0,"variables":{"r":3.992945424652459,"h":7.985890849320646},"constraints":[{"name":"h <= 4*r","left":7.985890849320646,"relation":"<=","right":15.971781698609837,"violation":0,"active":false},{"name":"capacity","left":400.00000000000006,"relation":">=","right":400,"violation":0,"active":true}],"outputs":{"volume":400.00000000000006}}', 1, 300.5300279313631, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":300.5300279313631,"worst":300.5300279313631,"mean":300.5300279313631,"median":300.5300279313631,"std":0}', NULL, NULL, 'local', 'soup can', 'Succeeded', '2026-12-20 06:57:48.896746+00', '2026-12-20 06:57:48.912423+00', '2026-12-20 06:57:48.954627+00', NULL, '{}', NULL, NULL, '{"status":"proved","bound":300.5150014299665,"gap":5.0000000000169504E-05,"method":"Interval arithmetic, over every part of the bounds.","conflict":null,"foundBest":false}', '{"constraints":[{"name":"h <= 4*r","shadowPrice":0},{"name":"capacity","shadowPrice":0.5008833798855394}],"bounds":[],"discrete":[]}', NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', true, 2, 2, 120, 0.0166374465, false, '{"feasible":true,"objective":null,"violation":0,"variables":{"d":28.83913736619428,"l":203.77229995225116},"constraints":[{"name":"strength","left":86.53632663122758,"relation":"<=","right":300,"violation":0,"active":false}],"outputs":{"stress":86.53632663122758},"objectives":{"mass":1.0382314077897963,"deflection":0.40127756584553526}}', 2, 4.498213184508145, 0, '{"runs":2,"feasibleRuns":2,"feasibleShare":1,"best":4.498213184508145,"worst":3.3498965893629205,"mean":3.9240548869355325,"median":3.9240548869355325,"std":0.8119824513762353}', NULL, NULL, 'local', 'Cantilever: light against stiff', 'Succeeded', '2026-12-20 06:57:49.70092+00', '2026-12-20 06:57:49.753853+00', '2026-12-20 06:57:49.840357+00', NULL, '{"The runs disagree: only 1 of 2 came within 1% of the best, 4.49821, and the worst ended at 3.3499. A better design may exist: raise stop.maxEvaluations, or give a start."}', NULL, NULL, NULL, NULL, NULL, '{"size":4,"hypervolume":4.498213184508145,"referencePoint":{"mass":3.2274768039789743,"deflection":2.216135978254796}}', 4, '[{"name":"mass","direction":"minimize","reference":null},{"name":"deflection","direction":"minimize","reference":null}]', 2);
INSERT INTO public.jobs VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', false, 4, 4, 240, 9.049749999999999e-05, false, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[],"outputs":{}}', 4, -1.031375623388585, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-1.031375623388585,"worst":-0.347917237901617,"mean":-0.7247681116374787,"median":-0.7598897926298565,"std":0.2849096239013869}', '01a2923e-0dce-72d9-bd71-b0e2df9cfcae', 1, 'local', 'plain on F16', 'Succeeded', '2026-12-20 06:57:50.033915+00', '2026-12-20 06:57:50.091372+00', '2026-12-20 06:57:50.106838+00', NULL, '{"The runs disagree: only 1 of 4 came within 1% of the best, -1.03138, and the worst ended at -0.347917. A better design may exist: raise stop.maxEvaluations, or give a start."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', false, 4, 4, 240, 2.5743249999999998e-05, false, '{"feasible":true,"objective":-1.0276336200775427,"violation":0,"variables":{"x":[0.06412438081926242,-0.7241941871164058]},"constraints":[],"outputs":{}}', 1, -1.0276336200775427, 0, '{"runs":4,"feasibleRuns":4,"feasibleShare":1,"best":-1.0276336200775427,"worst":0.5613138438857406,"mean":-0.13873966481217392,"median":-0.04431944152844691,"std":0.6628705587696267}', '01a2923e-0dce-72d9-bd71-b0e2df9cfcae', 0, 'local', 'igwo on F16', 'Succeeded', '2026-12-20 06:57:50.033846+00', '2026-12-20 06:57:50.090689+00', '2026-12-20 06:57:50.106982+00', NULL, '{"The runs disagree: only 1 of 4 came within 1% of the best, -1.02763, and the worst ended at 0.561314. A better design may exist: raise stop.maxEvaluations, or give a start."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.jobs VALUES ('01a2923e-1622-74a9-b811-c21fd77a0244', true, 2, 0, 0, 1.806e-05, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'unfinished', 'Queued', '2026-12-20 06:57:52.162208+00', NULL, NULL, NULL, '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0512-7e13-9e4a-74ecdbb7ac03', 1, 3316356330981164, 60, 0.14042682, 'maxEvaluations', 17.99760255276675, 0, '{"feasible":true,"objective":17.99760255276675,"violation":0,"variables":{"σ":-0.048963733857298,"n":[4,0],"d":12},"constraints":[{"name":"it''s \"small\"","left":4,"relation":"<=","right":4,"violation":0,"active":true}],"outputs":{}}', NULL, '[{"name":"local","evaluations":21},{"name":"wolves","evaluations":39}]', 'wolves', '{1,21,34,54,55,56,57,58,59,60}', '{12.503305922179058,13.5,17.99760255263425,17.997602552653177,17.997602552672106,17.997602552691035,17.997602552709964,17.997602552728893,17.99760255274782,17.99760255276675}', '{0,0,0,0,0,0,0,0,0,0}', '{}', -18.00000000000014, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0512-7e13-9e4a-74ecdbb7ac03', 2, 8498871037046174, 60, 0.002548791, 'maxEvaluations', 14.994280764892164, 0, '{"feasible":true,"objective":14.994280764892164,"violation":0,"variables":{"σ":0.07562562467732764,"n":[2,1],"d":12},"constraints":[{"name":"it''s \"small\"","left":3,"relation":"<=","right":4,"violation":0,"active":false}],"outputs":{}}', NULL, '[{"name":"local","evaluations":19},{"name":"wolves","evaluations":41}]', 'wolves', '{1,19,20,24,28,52,53,54,55,56,57,58,60}', '{10.110273304614802,11,11.894680660830486,12.428943756843196,14.994276852435176,14.994276852476093,14.99427685251701,14.994276852557926,14.994276852598842,14.994276852639759,14.994276852680676,14.994276852721592,14.994280764892164}', '{0,0,0,0,0,0,0,0,0,0,0,0,0}', '{}', -18.00000000000014, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0878-789d-bed7-80c1ce865b47', 1, 3316356330981164, 60, 0.007270053, 'maxEvaluations', 7.62726168664352, 0, '{"feasible":true,"objective":7.62726168664352,"violation":0,"variables":{"x":[-0.06077941263383524,2.46199101257913]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,8,9,10,14,18,19,32,60}', '{59.6054771780334,54.020113209558005,53.74157209436429,45.924920180594725,27.701602394597522,19.46888501279522,19.311022098900132,13.735277404953438,7.62726168664352,7.62726168664352}', '{0,0,0,0,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0878-789d-bed7-80c1ce865b47', 2, 8498871037046174, 60, 6.4987e-05, 'maxEvaluations', 5.76677942792746, 0, '{"feasible":true,"objective":5.76677942792746,"violation":0,"variables":{"x":[-0.8365467595308985,0.33454618322954677]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,6,17,18,19,39,60}', '{50.199161102936,43.67800797971782,40.93447085955114,34.898733848972896,27.849815632682482,27.788573762282745,14.398764442164444,5.76677942792746,5.76677942792746}', '{0,0,0,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-08b1-7743-a57a-cb64855d712e', 1, 3316356330981164, 34, 0.067519844, 'completed', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}],"outputs":{}}', NULL, '[{"name":"sampling","evaluations":1},{"name":"exact","evaluations":2},{"name":"wolves","evaluations":31}]', 'sampling', '{1,34}', '{0,0}', '{2,2}', '{}', 0, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-08b1-7743-a57a-cb64855d712e', 2, 8498871037046174, 34, 0.002808629, 'completed', 0, 2, '{"feasible":false,"objective":0,"violation":2,"variables":{"x":0},"constraints":[{"name":"x >= 2","left":0,"relation":">=","right":2,"violation":2,"active":false}],"outputs":{}}', NULL, '[{"name":"sampling","evaluations":1},{"name":"exact","evaluations":2},{"name":"wolves","evaluations":31}]', 'sampling', '{1,34}', '{0,0}', '{2,2}', '{}', 0, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0922-78bf-bedd-dae26656b891', 1, 3316356330981164, 31, 0.000468879, 'completed', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (31). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"sampling","evaluations":1},{"name":"wolves","evaluations":30}]', NULL, '{}', '{}', '{}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0922-78bf-bedd-dae26656b891', 2, 8498871037046174, 31, 0.000117134, 'completed', NULL, NULL, NULL, 'The objective ''1/x'' is undefined or infinite at every point tried (31). Look for a division by zero, a root or logarithm of a negative number, or an overflow within the bounds.', '[{"name":"sampling","evaluations":1},{"name":"wolves","evaluations":30}]', NULL, '{}', '{}', '{}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0960-711d-902d-0c5f0ae28dad', 1, 3316356330981164, 60, 0.01753993, 'maxEvaluations', 300.5300279313631, 0, '{"feasible":true,"objective":300.5300279313631,"violation":0,"variables":{"r":3.992945424652459,"h":7.985890849320646},"constraints":[{"name":"h <= 4*r","left":7.985890849320646,"relation":"<=","right":15.971781698609837,"violation":0,"active":false},{"name":"capacity","left":400.00000000000006,"relation":">=","right":400,"violation":0,"active":true}],"outputs":{"volume":400.00000000000006}}', NULL, '[{"name":"local","evaluations":49},{"name":"wolves","evaluations":11}]', 'local', '{1,49,60}', '{108.30806928912709,300.5300279313631,300.5300279313631}', '{315.8119668669271,0,0}', '{}', 43.14769928631204, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0960-711d-902d-0c5f0ae28dad', 2, 8498871037046174, 60, 0.000674957, 'maxEvaluations', 300.5300279313631, 0, '{"feasible":true,"objective":300.5300279313631,"violation":0,"variables":{"r":3.9929454246458125,"h":7.985890849347232},"constraints":[{"name":"h <= 4*r","left":7.985890849347232,"relation":"<=","right":15.97178169858325,"violation":0,"active":false},{"name":"capacity","left":400,"relation":">=","right":400,"violation":0,"active":true}],"outputs":{"volume":400}}', NULL, '[{"name":"local","evaluations":28},{"name":"wolves","evaluations":32}]', 'local', '{1,28,60}', '{296.8974021168527,300.5300279313631,300.5300279313631}', '{107.48355473742727,0,0}', '{}', 43.14769928631204, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0a0b-7fe5-9fa4-7f3daaaea9bb', 1, 3316356330981164, 60, 0.036789762, 'maxEvaluations', 0.07653944692676456, 0, '{"feasible":true,"objective":0.07653944692676456,"violation":0,"variables":{"room":20.002600945383254,"start":90.06107928379996,"k":0.050093761199055974},"constraints":[],"outputs":{}}', NULL, '[{"name":"local","evaluations":60}]', 'local', '{1,39,60}', '{21513.28,0.07653944692676456,0.07653944692676456}', '{0,0,0}', '{}', 0, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0a0b-7fe5-9fa4-7f3daaaea9bb', 2, 8498871037046174, 60, 0.001147521, 'maxEvaluations', 0.07653944692676456, 0, '{"feasible":true,"objective":0.07653944692676456,"violation":0,"variables":{"room":20.002600945383254,"start":90.06107928379996,"k":0.050093761199055974},"constraints":[],"outputs":{}}', NULL, '[{"name":"local","evaluations":60}]', 'local', '{1,39,60}', '{21513.28,0.07653944692676456,0.07653944692676456}', '{0,0,0}', '{}', 0, 'Interval arithmetic, over every part of the bounds.', 2);
INSERT INTO public.runs VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', 1, 3316356330981164, 60, 0.032792504, 'maxEvaluations', 3.3498965893629205, 0, '{"feasible":true,"objective":null,"violation":0,"variables":{"d":34.00182028381776,"l":272.98099073909304},"constraints":[{"name":"strength","left":70.73364013005167,"relation":"<=","right":300,"violation":0,"active":false}],"outputs":{"stress":70.73364013005167},"objectives":{"mass":1.9333978211860943,"deflection":0.4992603165078325}}', NULL, '[{"name":"ends","evaluations":60}]', 'ends', '{1,4,13,14,15,16,17,18,19,26,33,39,51,60}', '{0,0,0,0,0,0,0,0,0,0,0.7968097505486081,0.7968097505486081,3.3498965893629205,3.3498965893629205}', '{5531.794429675624,2407.2633228253144,2007.2580006503636,1850.8744197110677,1592.443041927253,350.1105546891057,157.88878891244855,2.267690381585169,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0c84-7d24-8e05-727088440fb6', 2, 8498871037046174, 60, 0.000482389, 'maxEvaluations', 4.498213184508145, 0, '{"feasible":true,"objective":null,"violation":0,"variables":{"d":28.83913736619428,"l":203.77229995225116},"constraints":[{"name":"strength","left":86.53632663122758,"relation":"<=","right":300,"violation":0,"active":false}],"outputs":{"stress":86.53632663122758},"objectives":{"mass":1.0382314077897963,"deflection":0.40127756584553526}}', NULL, '[{"name":"ends","evaluations":60}]', 'ends', '{1,2,3,4,5,6,7,10,26,60}', '{0,0,0,0,0,0,3.251536295163059,4.498213184508145,4.498213184508145,4.498213184508145}', '{5030.748139824227,4036.2527214347665,3512.169223310522,1589.4833152578929,1347.9845365183896,1040.0339236636637,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', 1, 3316356330981164, 60, 0.000333298, 'maxEvaluations', -0.8100329333658602, 0, '{"feasible":true,"objective":-0.8100329333658602,"violation":0,"variables":{"x":[-0.12390150261722156,-0.7693091976550055]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,31,40,60}', '{0.6940531983073837,-0.5956153886793996,-0.8100329333658602,-0.8100329333658602}', '{0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', 2, 8498871037046174, 60, 1.335e-05, 'maxEvaluations', -0.347917237901617, 0, '{"feasible":true,"objective":-0.347917237901617,"violation":0,"variables":{"x":[-0.11964099210147768,-0.358310035944115]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,4,6,31,33,34,60}', '{317.6617098839911,2.3909233455141794,2.041920768396648,1.6892521467959116,-0.013349993386191694,-0.347917237901617,-0.347917237901617}', '{0,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', 3, 407638796292049, 60, 7.651e-06, 'maxEvaluations', -0.7097466518938526, 0, '{"feasible":true,"objective":-0.7097466518938526,"violation":0,"variables":{"x":[0.06384717275444096,-0.47352024037033935]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,11,13,18,60}', '{224.08241258249777,47.33097713405119,2.133490681682506,-0.7097466518938526,-0.7097466518938526}', '{0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-7d47-bea7-eec4c8fcf615', 4, 7002529232741957, 60, 7.691e-06, 'maxEvaluations', -1.031375623388585, 0, '{"feasible":true,"objective":-1.031375623388585,"violation":0,"variables":{"x":[0.0894152241306001,-0.7070597480485592]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,4,28,60}', '{1798.452189617023,291.05078465603634,0.2848529131940535,-1.031375623388585,-1.031375623388585}', '{0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', 1, 3316356330981164, 60, 5.7706e-05, 'maxEvaluations', -1.0276336200775427, 0, '{"feasible":true,"objective":-1.0276336200775427,"violation":0,"variables":{"x":[0.06412438081926242,-0.7241941871164058]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,7,8,9,11,13,14,16,17,31,32,46,52,60}', '{3935.2902368271716,3928.0939813082614,3581.7165473131095,3304.4132930607966,3028.9184403639133,2237.8535424615275,1143.5445863187292,599.1349812471366,30.05510187039749,0.8072793168842616,0.7288451568146482,-0.1347103410232351,-0.9389015014256333,-1.0276336200775427,-1.0276336200775427}', '{0,0,0,0,0,0,0,0,0,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', 2, 8498871037046174, 60, 2.1032e-05, 'maxEvaluations', 0.5613138438857406, 0, '{"feasible":true,"objective":0.5613138438857406,"violation":0,"variables":{"x":[0.948732733253687,-0.6433875683481207]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,5,16,17,18,33,35,57,60}', '{2476.0260460622503,1872.1871210954023,1747.9514415387825,645.226145318145,273.39172332511214,256.52453191771616,22.458977649205224,1.8055113770116342,1.3107661895125289,0.6324954842441388,0.5613138438857406,0.5613138438857406}', '{0,0,0,0,0,0,0,0,0,0,0,0}', '{"The search was cut short while it still improved fast: in its last tenth the objective went from 0.632495 to 0.561314. Raise stop.maxEvaluations."}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', 3, 407638796292049, 60, 1.4992e-05, 'maxEvaluations', -0.14470469237039385, 0, '{"feasible":true,"objective":-0.14470469237039385,"violation":0,"variables":{"x":[1.7403201692621035,-0.8661535448386617]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,3,4,8,22,32,60}', '{1699.8596617369435,394.5633164821156,122.30249201526435,6.529259284792286,0.7754874704132555,0.6420834390847072,-0.14470469237039385,-0.14470469237039385}', '{0,0,0,0,0,0,0,0}', '{}', NULL, NULL, 2);
INSERT INTO public.runs VALUES ('01a2923e-0dd1-767d-8a6a-dbf9b8ec46b4', 4, 7002529232741957, 60, 9.243e-06, 'maxEvaluations', 0.056065809313500026, 0, '{"feasible":true,"objective":0.056065809313500026,"violation":0,"variables":{"x":[-0.17652934742838244,-0.9677989311612364]},"constraints":[],"outputs":{}}', NULL, '[{"name":"search","evaluations":60}]', 'search', '{1,2,35,39,44,60}', '{122.92442512456624,1.9683322316114826,1.8744913525855813,1.2112070356241447,0.9314914870919684,0.056065809313500026}', '{0,0,0,0,0,0}', '{"The search was cut short while it still improved fast: in its last tenth the objective went from 0.931491 to 0.0560658. Raise stop.maxEvaluations."}', NULL, NULL, 2);
INSERT INTO public.slices VALUES ('01a2923e-175c-7015-abe0-8c1cdabff8b6', '01a2923e-1622-74a9-b811-c21fd77a0244', 'local', 0, 0, 1, 2, false, '2026-12-20 06:57:52.267094+00', 0, 0, NULL);
INSERT INTO public.studies VALUES ('01a2923e-0d6a-75aa-b10f-0074f724b127', false, 50001, 1, 1, 0, 1, 0, 1, '{}', NULL, '{"feasible":true,"objective":null,"violation":0,"variables":{"σ":0},"constraints":[],"outputs":{},"objectives":{"a":1,"b":2}}', 1, 0.020000000000000035, 0, 1, 'local', NULL, 'Running', '2026-12-20 06:57:49.930503+00', NULL, NULL, NULL, '{"The study has no stop.maxEvaluations, so it plans for 50,000 trials. Give what you can afford: a small budget is spent quite differently."}', NULL, NULL, '{"size":1,"hypervolume":0.020000000000000035,"referencePoint":{"a":1.1,"b":2.2}}', '{1}', '{1}', NULL, 1, false, 2);
INSERT INTO public.studies VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', false, 20, 8, 8, 1, 5, 0, 1, '{}', NULL, '{"feasible":true,"objective":-0.7736431927645246,"violation":0,"variables":{"σ":-0.7736431927645246,"n":[1,0],"d":12},"constraints":[{"name":"stress","left":-1,"relation":"<=","right":0,"violation":0,"active":false}],"outputs":{}}', 6, -0.7736431927645246, 0, 6, 'local', 'unfinished', 'Running', '2026-12-20 06:57:50.244517+00', NULL, NULL, NULL, '{}', NULL, NULL, NULL, '{}', '{}', NULL, 0, false, 2);
INSERT INTO public.study_requests VALUES ('01a2923e-0d6a-75aa-b10f-0074f724b127', '{"variables":[{"name":"σ","min":-1,"max":1}],"objectives":[{"name":"a","direction":"minimize"},{"name":"b","direction":"minimize"}],"frontSize":100,"constraints":[],"algorithm":{"name":"igwo-hybrid","population":30,"parameters":{"wolves":1,"local":1,"hopping":1,"profiles":1,"neighbours":1,"rearranging":1,"branching":1,"evolution":1,"covariance":1,"exact":1,"surrogates":1,"formulas":1}},"stop":{"maxEvaluations":50000},"results":[{"variables":{"σ":0},"objectives":{"a":1,"b":2}}],"leaseSeconds":600,"seed":226464877270735}');
INSERT INTO public.study_requests VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', '{"name":"unfinished","variables":[{"name":"σ","min":-1,"max":1},{"name":"n","min":0,"max":5,"type":"integer","size":2},{"name":"d","values":[8,12]}],"direction":"minimize","constraints":["stress"],"algorithm":{"name":"igwo","population":4,"iterations":5,"parameters":{"keepBestThree":0}},"stop":{"maxEvaluations":20},"leaseSeconds":600,"seed":3455131563817305}');
INSERT INTO public.trials VALUES ('01a2923e-0d6a-75aa-b10f-0074f724b127', 1, '{0}', '2026-12-20 06:57:49.930503+00', '2026-12-20 06:57:49.931446+00', 1, NULL, '{}', 0, true, '{1,2}', NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 1, '{-0.6497272743592832,4,3,8}', '2026-12-20 07:07:50.288835+00', '2026-12-20 06:57:50.332019+00', 1, -0.6497272743592832, '{-1}', 0, true, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 2, '{-0.4996103919418332,5,5,8}', '2026-12-20 07:07:50.288835+00', '2026-12-20 06:57:50.332572+00', 2, -0.4996103919418332, '{-1}', NULL, false, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 3, '{-0.2851577027740474,2,1,12}', '2026-12-20 07:07:50.288835+00', '2026-12-20 06:57:50.332591+00', 3, -0.2851577027740474, '{-1}', 0, false, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 4, '{0.02120328175136099,2,1,12}', '2026-12-20 07:07:50.288835+00', '2026-12-20 06:57:50.3326+00', 4, 0.02120328175136099, '{-1}', 0, false, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 5, '{-0.3618326362137626,1,3,12}', '2026-12-20 07:07:50.352477+00', '2026-12-20 06:57:50.364153+00', 5, -0.3618326362137626, '{-1}', 0, false, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 6, '{-0.7736431927645246,1,0,12}', '2026-12-20 07:07:50.352477+00', '2026-12-20 06:57:50.364199+00', 6, -0.7736431927645246, '{-1}', 0, true, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 7, '{-0.07284070611708271,4,2,12}', '2026-12-20 07:07:50.352477+00', '2026-12-20 06:57:50.364292+00', 7, -0.07284070611708271, '{-1}', 0, false, NULL, NULL, NULL);
INSERT INTO public.trials VALUES ('01a2923e-0ea4-7a18-aeec-cd36991ed179', 8, '{-0.4707964219242454,4,2,8}', '2026-12-20 07:07:50.352477+00', '2026-12-20 06:57:50.364294+00', 8, -0.4707964219242454, '{-1}', 0, false, NULL, NULL, NULL);
INSERT INTO public.webhooks VALUES ('01a2923e-1622-74a9-b811-c21fd77a0244', 'local', '01a2923e-1622-74a9-b811-c21fd77a0244', NULL, 'http://127.0.0.1/hook', 'whsec_AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA', 'Waiting', NULL, 0, '[]');
SELECT pg_catalog.setval('igwo_hangfire.aggregatedcounter_id_seq', 1, false);
SELECT pg_catalog.setval('igwo_hangfire.counter_id_seq', 9, true);
SELECT pg_catalog.setval('igwo_hangfire.hash_id_seq', 1, false);
SELECT pg_catalog.setval('igwo_hangfire.job_id_seq', 10, true);
SELECT pg_catalog.setval('igwo_hangfire.jobparameter_id_seq', 1, false);
SELECT pg_catalog.setval('igwo_hangfire.jobqueue_id_seq', 10, true);
SELECT pg_catalog.setval('igwo_hangfire.list_id_seq', 1, false);
SELECT pg_catalog.setval('igwo_hangfire.set_id_seq', 1, false);
SELECT pg_catalog.setval('igwo_hangfire.state_id_seq', 28, true);
ALTER TABLE ONLY igwo_hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_key_key UNIQUE (key);
ALTER TABLE ONLY igwo_hangfire.aggregatedcounter
    ADD CONSTRAINT aggregatedcounter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.counter
    ADD CONSTRAINT counter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.hash
    ADD CONSTRAINT hash_key_field_key UNIQUE (key, field);
ALTER TABLE ONLY igwo_hangfire.hash
    ADD CONSTRAINT hash_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.jobparameter
    ADD CONSTRAINT jobparameter_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.jobqueue
    ADD CONSTRAINT jobqueue_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.list
    ADD CONSTRAINT list_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.lock
    ADD CONSTRAINT lock_resource_key UNIQUE (resource);
ALTER TABLE ONLY igwo_hangfire.lock REPLICA IDENTITY USING INDEX lock_resource_key;
ALTER TABLE ONLY igwo_hangfire.schema
    ADD CONSTRAINT schema_pkey PRIMARY KEY (version);
ALTER TABLE ONLY igwo_hangfire.server
    ADD CONSTRAINT server_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.set
    ADD CONSTRAINT set_key_value_key UNIQUE (key, value);
ALTER TABLE ONLY igwo_hangfire.set
    ADD CONSTRAINT set_pkey PRIMARY KEY (id);
ALTER TABLE ONLY igwo_hangfire.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.comparison_requests
    ADD CONSTRAINT pk_comparison_requests PRIMARY KEY (id);
ALTER TABLE ONLY public.comparisons
    ADD CONSTRAINT pk_comparisons PRIMARY KEY (id);
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT pk_fronts PRIMARY KEY (job_id, run);
ALTER TABLE ONLY public.igwo_migrations
    ADD CONSTRAINT pk_igwo_migrations PRIMARY KEY (migration_id);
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
CREATE INDEX ix_hangfire_counter_expireat ON igwo_hangfire.counter USING btree (expireat);
CREATE INDEX ix_hangfire_counter_key ON igwo_hangfire.counter USING btree (key);
CREATE INDEX ix_hangfire_hash_expireat ON igwo_hangfire.hash USING btree (expireat);
CREATE INDEX ix_hangfire_job_expireat ON igwo_hangfire.job USING btree (expireat);
CREATE INDEX ix_hangfire_job_statename ON igwo_hangfire.job USING btree (statename);
CREATE INDEX ix_hangfire_job_statename_is_not_null ON igwo_hangfire.job USING btree (statename) INCLUDE (id) WHERE (statename IS NOT NULL);
CREATE INDEX ix_hangfire_jobparameter_jobidandname ON igwo_hangfire.jobparameter USING btree (jobid, name);
CREATE INDEX ix_hangfire_jobqueue_fetchedat_queue_jobid ON igwo_hangfire.jobqueue USING btree (fetchedat NULLS FIRST, queue, jobid);
CREATE INDEX ix_hangfire_jobqueue_jobidandqueue ON igwo_hangfire.jobqueue USING btree (jobid, queue);
CREATE INDEX ix_hangfire_jobqueue_queueandfetchedat ON igwo_hangfire.jobqueue USING btree (queue, fetchedat);
CREATE INDEX ix_hangfire_list_expireat ON igwo_hangfire.list USING btree (expireat);
CREATE INDEX ix_hangfire_set_expireat ON igwo_hangfire.set USING btree (expireat);
CREATE INDEX ix_hangfire_set_key_score ON igwo_hangfire.set USING btree (key, score);
CREATE INDEX ix_hangfire_state_jobid ON igwo_hangfire.state USING btree (jobid);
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
ALTER TABLE ONLY igwo_hangfire.jobparameter
    ADD CONSTRAINT jobparameter_jobid_fkey FOREIGN KEY (jobid) REFERENCES igwo_hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY igwo_hangfire.state
    ADD CONSTRAINT state_jobid_fkey FOREIGN KEY (jobid) REFERENCES igwo_hangfire.job(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.comparison_requests
    ADD CONSTRAINT fk_comparison_requests_comparisons_id FOREIGN KEY (id) REFERENCES public.comparisons(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.fronts
    ADD CONSTRAINT fk_fronts_jobs_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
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
