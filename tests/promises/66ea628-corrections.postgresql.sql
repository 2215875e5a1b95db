CREATE TABLE alerts (
    key integer NOT NULL,
    segment_id character varying(100) NOT NULL,
    document json NOT NULL,
    attempts integer NOT NULL,
    send_at_us bigint
);
CREATE SEQUENCE alerts_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE alerts_key_seq OWNED BY alerts.key;
CREATE TABLE api_keys (
    digest character varying(64) NOT NULL,
    name character varying(100) NOT NULL,
    scope character varying(10) NOT NULL,
    created date NOT NULL,
    revoked date
);
CREATE TABLE counters (
    name character varying(100) NOT NULL,
    value bigint NOT NULL
);
CREATE TABLE criteria (
    id character varying(100) NOT NULL,
    document json NOT NULL
);
CREATE TABLE defects (
    segment_key integer NOT NULL,
    date date NOT NULL,
    "row" integer NOT NULL,
    kind text NOT NULL,
    is_sleeved boolean NOT NULL,
    distance_m double precision,
    depth_of_wall double precision,
    depth_mm double precision,
    length_mm double precision,
    wall_thickness_mm double precision,
    smys_mpa double precision
);
CREATE TABLE dropped (
    segment_key integer NOT NULL,
    document json NOT NULL
);
CREATE SEQUENCE dropped_segment_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE dropped_segment_key_seq OWNED BY dropped.segment_key;
CREATE TABLE events (
    key integer NOT NULL,
    segment_key integer NOT NULL,
    document json NOT NULL
);
CREATE SEQUENCE events_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE events_key_seq OWNED BY events.key;
CREATE TABLE inspections (
    segment_key integer NOT NULL,
    date date NOT NULL,
    receipt json NOT NULL,
    details bytea
);
CREATE TABLE layouts (
    id character varying(20) NOT NULL,
    segment_key integer,
    document json NOT NULL
);
CREATE TABLE measurements (
    segment_key integer NOT NULL,
    date date NOT NULL,
    "row" integer NOT NULL,
    document json NOT NULL
);
CREATE TABLE pipemargin_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE rankings (
    segment_key integer NOT NULL,
    question character varying(64) NOT NULL,
    content bytea NOT NULL,
    kept_us bigint DEFAULT '0'::bigint NOT NULL
);
CREATE TABLE readings (
    segment_key integer NOT NULL,
    time_us bigint NOT NULL,
    pressure_mpa double precision NOT NULL,
    temperature_c double precision
);
CREATE TABLE repairs (
    segment_key integer NOT NULL,
    id character varying(100) NOT NULL,
    document json NOT NULL
);
CREATE TABLE reviews (
    segment_key integer NOT NULL,
    date date NOT NULL,
    "row" integer NOT NULL,
    document json NOT NULL
);
CREATE TABLE rewrites (
    key integer NOT NULL,
    segment_key integer NOT NULL,
    upload integer NOT NULL,
    later_upload integer,
    time_us bigint NOT NULL
);
CREATE SEQUENCE rewrites_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE rewrites_key_seq OWNED BY rewrites.key;
CREATE TABLE secrets (
    name character varying(100) NOT NULL,
    value character varying(200) NOT NULL
);
CREATE TABLE seen_tags (
    tag character varying(200) NOT NULL,
    last_value character varying(100) NOT NULL,
    time_us bigint NOT NULL,
    value_count bigint NOT NULL
);
CREATE TABLE segments (
    key integer NOT NULL,
    id character varying(100) NOT NULL,
    definition json NOT NULL,
    revision character varying(32) NOT NULL,
    reading_count bigint NOT NULL,
    basis character varying(32) DEFAULT ''::character varying NOT NULL,
    refresh_at_us bigint DEFAULT '0'::bigint NOT NULL,
    claimed_until_us bigint DEFAULT '0'::bigint NOT NULL
);
CREATE SEQUENCE segments_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE segments_key_seq OWNED BY segments.key;
CREATE TABLE set_aside (
    key integer NOT NULL,
    time_us bigint NOT NULL,
    about json NOT NULL,
    payload bytea NOT NULL,
    is_minor boolean DEFAULT false NOT NULL
);
CREATE SEQUENCE set_aside_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE set_aside_key_seq OWNED BY set_aside.key;
CREATE TABLE statuses (
    segment_key integer NOT NULL,
    state character varying(10) NOT NULL,
    annual_probability double precision,
    checked_us bigint NOT NULL,
    document json NOT NULL
);
CREATE SEQUENCE statuses_segment_key_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE statuses_segment_key_seq OWNED BY statuses.segment_key;
CREATE TABLE subscriptions (
    listener text NOT NULL,
    topics json NOT NULL
);
CREATE TABLE summaries (
    segment_key integer NOT NULL,
    start_us bigint NOT NULL,
    level integer NOT NULL,
    end_us bigint NOT NULL,
    reading_count bigint NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE tag_temperatures (
    segment_key integer NOT NULL,
    time_us bigint NOT NULL,
    temperature_c double precision NOT NULL
);
CREATE TABLE tags (
    segment_key integer NOT NULL,
    quantity character varying(20) NOT NULL,
    tag character varying(200) NOT NULL,
    unit character varying(40)
);
CREATE TABLE uploads (
    segment_key integer NOT NULL,
    number integer NOT NULL,
    kind character varying(20) NOT NULL,
    sha256 character varying(64) NOT NULL,
    about json NOT NULL,
    first_us bigint,
    last_us bigint,
    is_undone boolean NOT NULL,
    undo bytea,
    content bytea
);
ALTER TABLE ONLY alerts ALTER COLUMN key SET DEFAULT nextval('alerts_key_seq'::regclass);
ALTER TABLE ONLY dropped ALTER COLUMN segment_key SET DEFAULT nextval('dropped_segment_key_seq'::regclass);
ALTER TABLE ONLY events ALTER COLUMN key SET DEFAULT nextval('events_key_seq'::regclass);
ALTER TABLE ONLY rewrites ALTER COLUMN key SET DEFAULT nextval('rewrites_key_seq'::regclass);
ALTER TABLE ONLY segments ALTER COLUMN key SET DEFAULT nextval('segments_key_seq'::regclass);
ALTER TABLE ONLY set_aside ALTER COLUMN key SET DEFAULT nextval('set_aside_key_seq'::regclass);
ALTER TABLE ONLY statuses ALTER COLUMN segment_key SET DEFAULT nextval('statuses_segment_key_seq'::regclass);
INSERT INTO defects VALUES (1, '2024-06-03', 30, 'Metal loss', false, 292.153, 0.8200000000000001, NULL, 40, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 32, 'Metal loss', false, 306.129, 0.23, NULL, 41, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 34, 'Metal loss', false, 316.858, 0.24, NULL, 42, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 36, 'Metal loss', false, 329.713, 0.25, NULL, 43, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 39, 'Metal loss', false, 346.616, 0.14, NULL, 44, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 43, 'Metal loss', false, 378.673, 0.8200000000000001, NULL, 45, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 46, 'Metal loss', false, 396.979, 0.16, NULL, 46, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 48, 'Metal loss', false, 406.972, 0.17, NULL, 47, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 50, 'Metal loss', false, 422.34, 0.18, NULL, 48, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 52, 'Metal loss', false, 428.674, 0.19, NULL, 49, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 55, 'Metal loss', false, 451.002, 0.8200000000000001, NULL, 50, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 57, 'Metal loss', false, 460.587, 0.21, NULL, 51, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 59, 'Metal loss', false, 471.28, 0.22, NULL, 52, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 61, 'Metal loss', false, 477.177, 0.23, NULL, 53, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 63, 'Metal loss', false, 492.62, 0.24, NULL, 54, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-06-03', 65, 'Metal loss', false, 497.884, 0.8200000000000001, NULL, 55, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 32, 'Metal loss', false, 298.552, 0.24, NULL, 42, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 34, 'Metal loss', false, 311.407, 0.25, NULL, 43, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 37, 'Metal loss', false, 328.31, 0.14, NULL, 44, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 41, 'Metal loss', false, 360.367, 0.8200000000000001, NULL, 45, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 44, 'Metal loss', false, 378.673, 0.16, NULL, 46, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 46, 'Metal loss', false, 388.666, 0.17, NULL, 47, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 48, 'Metal loss', false, 404.034, 0.18, NULL, 48, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 50, 'Metal loss', false, 410.368, 0.19, NULL, 49, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 53, 'Metal loss', false, 432.696, 0.8200000000000001, NULL, 50, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 55, 'Metal loss', false, 442.281, 0.21, NULL, 51, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 57, 'Metal loss', false, 452.974, 0.22, NULL, 52, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 59, 'Metal loss', false, 458.871, 0.23, NULL, 53, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 61, 'Metal loss', false, 474.314, 0.24, NULL, 54, NULL, NULL);
INSERT INTO defects VALUES (2, '2024-06-03', 63, 'Metal loss', false, 479.578, 0.8200000000000001, NULL, 55, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 30, 'Metal loss', false, 292.153, 0.8200000000000001, NULL, 40, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 32, 'Metal loss', false, 306.129, 0.23, NULL, 41, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 34, 'Metal loss', false, 316.858, 0.24, NULL, 42, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 36, 'Metal loss', false, 329.713, 0.25, NULL, 43, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 39, 'Metal loss', false, 346.616, 0.14, NULL, 44, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 43, 'Metal loss', false, 378.673, 0.8200000000000001, NULL, 45, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 46, 'Metal loss', false, 396.979, 0.16, NULL, 46, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 48, 'Metal loss', false, 406.972, 0.17, NULL, 47, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 50, 'Metal loss', false, 422.34, 0.18, NULL, 48, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 52, 'Metal loss', false, 428.674, 0.19, NULL, 49, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 55, 'Metal loss', false, 451.002, 0.8200000000000001, NULL, 50, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 57, 'Metal loss', false, 460.587, 0.21, NULL, 51, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 59, 'Metal loss', false, 471.28, 0.22, NULL, 52, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 61, 'Metal loss', false, 477.177, 0.23, NULL, 53, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 63, 'Metal loss', false, 492.62, 0.24, NULL, 54, NULL, NULL);
INSERT INTO defects VALUES (4, '2024-06-03', 65, 'Metal loss', false, 497.884, 0.8200000000000001, NULL, 55, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 32, 'Metal loss', false, 298.552, 0.24, NULL, 42, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 34, 'Metal loss', false, 311.407, 0.25, NULL, 43, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 37, 'Metal loss', false, 328.31, 0.14, NULL, 44, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 41, 'Metal loss', false, 360.367, 0.8200000000000001, NULL, 45, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 44, 'Metal loss', false, 378.673, 0.16, NULL, 46, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 46, 'Metal loss', false, 388.666, 0.17, NULL, 47, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 48, 'Metal loss', false, 404.034, 0.18, NULL, 48, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 50, 'Metal loss', false, 410.368, 0.19, NULL, 49, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 53, 'Metal loss', false, 432.696, 0.8200000000000001, NULL, 50, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 55, 'Metal loss', false, 442.281, 0.21, NULL, 51, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 57, 'Metal loss', false, 452.974, 0.22, NULL, 52, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 59, 'Metal loss', false, 458.871, 0.23, NULL, 53, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 61, 'Metal loss', false, 474.314, 0.24, NULL, 54, NULL, NULL);
INSERT INTO defects VALUES (5, '2024-06-03', 63, 'Metal loss', false, 479.578, 0.8200000000000001, NULL, 55, NULL, NULL);
INSERT INTO defects VALUES (7, '2024-06-03', 2, 'Metal loss', false, 100, 0.6, NULL, 400, NULL, NULL);
INSERT INTO defects VALUES (8, '2024-06-03', 2, 'Metal loss', false, 100, 0.6, NULL, 400, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 32, 'Metal loss', false, 298.552, 0.24, NULL, 42, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 34, 'Metal loss', false, 311.407, 0.25, NULL, 43, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 37, 'Metal loss', false, 328.31, 0.14, NULL, 44, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 41, 'Metal loss', false, 360.367, 0.8200000000000001, NULL, 45, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 44, 'Metal loss', false, 378.673, 0.16, NULL, 46, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 46, 'Metal loss', false, 388.666, 0.17, NULL, 47, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 48, 'Metal loss', false, 404.034, 0.18, NULL, 48, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 50, 'Metal loss', false, 410.368, 0.19, NULL, 49, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 53, 'Metal loss', false, 432.696, 0.8200000000000001, NULL, 50, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 55, 'Metal loss', false, 442.281, 0.21, NULL, 51, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 57, 'Metal loss', false, 452.974, 0.22, NULL, 52, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 59, 'Metal loss', false, 458.871, 0.23, NULL, 53, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 61, 'Metal loss', false, 474.314, 0.24, NULL, 54, NULL, NULL);
INSERT INTO defects VALUES (10, '2024-06-03', 63, 'Metal loss', false, 479.578, 0.8200000000000001, NULL, 55, NULL, NULL);
INSERT INTO events VALUES (1, 1, '{"time":"2026-12-24T15:56:17.281018Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (2, 1, '{"time":"2026-12-24T15:56:17.389593Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (3, 1, '{"time":"2026-12-24T15:56:17.426536Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO events VALUES (4, 1, '{"time":"2026-12-24T15:56:17.480157Z","key":null,"key_id":null,"action":"measured","message":"Stored field measurements for row 46 of the inspection of 2024-06-03.","details":{"measurements":[{"inspection_date":"2024-06-03","row":46,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":388.666}],"replaced":[]}}');
INSERT INTO events VALUES (5, 1, '{"time":"2026-12-24T15:56:17.521107Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO events VALUES (6, 2, '{"time":"2026-12-24T15:56:17.547002Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (7, 2, '{"time":"2026-12-24T15:56:17.597374Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (8, 2, '{"time":"2026-12-24T15:56:17.633256Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO events VALUES (9, 2, '{"time":"2026-12-24T15:56:17.651516Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO events VALUES (10, 2, '{"time":"2026-12-24T15:56:17.685512Z","key":null,"key_id":null,"action":"measured","message":"Stored field measurements for row 48 of the inspection of 2024-06-03.","details":{"measurements":[{"inspection_date":"2024-06-03","row":48,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":406.972}],"replaced":[]}}');
INSERT INTO events VALUES (11, 2, '{"time":"2026-12-24T15:56:17.714861Z","key":null,"key_id":null,"action":"upload_undone","message":"Undid upload 2, of inspection.","details":{"upload":2,"sha256":"2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b"}}');
INSERT INTO events VALUES (12, 3, '{"time":"2026-12-24T15:56:17.725751Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (13, 3, '{"time":"2026-12-24T15:56:17.765409Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (14, 3, '{"time":"2026-12-24T15:56:17.780476Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO events VALUES (15, 3, '{"time":"2026-12-24T15:56:17.800027Z","key":null,"key_id":null,"action":"inspection_deleted","message":"Deleted the inspection of 2024-06-03.","details":{"inspection_date":"2024-06-03"}}');
INSERT INTO events VALUES (16, 4, '{"time":"2026-12-24T15:56:17.812898Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (17, 4, '{"time":"2026-12-24T15:56:17.850506Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (18, 4, '{"time":"2026-12-24T15:56:17.863358Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO events VALUES (19, 4, '{"time":"2026-12-24T15:56:17.878629Z","key":null,"key_id":null,"action":"inspection_deleted","message":"Deleted the inspection of 2024-06-03.","details":{"inspection_date":"2024-06-03"}}');
INSERT INTO events VALUES (20, 4, '{"time":"2026-12-24T15:56:17.918029Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO events VALUES (21, 5, '{"time":"2026-12-24T15:56:17.932569Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (22, 5, '{"time":"2026-12-24T15:56:17.977203Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (23, 5, '{"time":"2026-12-24T15:56:17.992500Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO events VALUES (24, 5, '{"time":"2026-12-24T15:56:18.016874Z","key":null,"key_id":null,"action":"upload_undone","message":"Undid upload 1, of inspection.","details":{"upload":1,"sha256":"657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a"}}');
INSERT INTO events VALUES (25, 5, '{"time":"2026-12-24T15:56:18.078911Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO events VALUES (26, 6, '{"time":"2026-12-24T15:56:18.094362Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (27, 6, '{"time":"2026-12-24T15:56:18.120688Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":359.9,"form":",.1f"}," to ",{"kind":"distance","value":360.9,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":359.9,"to_m":360.9,"date":"2024-09-02","inspection_date":null,"note":null},"replaced":null}}');
INSERT INTO events VALUES (28, 7, '{"time":"2026-12-24T15:56:18.137498Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (29, 7, '{"time":"2026-12-24T15:56:18.188147Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 1 defect.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (30, 7, '{"time":"2026-12-24T15:56:18.237405Z","key":null,"key_id":null,"action":"reviewed","message":"Accepted row 2 of the inspection of 2024-06-03: Synthetic","details":{"decision":"accept","note":"Synthetic","due_date":null,"rows":[2],"inspection_date":"2024-06-03"}}');
INSERT INTO events VALUES (31, 8, '{"time":"2026-12-24T15:56:18.254950Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (32, 8, '{"time":"2026-12-24T15:56:18.310351Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 1 defect.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO events VALUES (33, 8, '{"time":"2026-12-24T15:56:18.365230Z","key":null,"key_id":null,"action":"reviewed","message":"Accepted row 2 of the inspection of 2024-06-03: Synthetic","details":{"decision":"accept","note":"Synthetic","due_date":null,"rows":[2],"inspection_date":"2024-06-03"}}');
INSERT INTO events VALUES (34, 8, '{"time":"2026-12-24T15:56:18.385191Z","key":null,"key_id":null,"action":"segment_changed","message":"Changed its pipe.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":9.2,"outside_diameter_mm":610,"wall_thickness_mm":9.5}},"replaced":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5}}}}');
INSERT INTO events VALUES (35, 10, '{"time":"2026-12-24T15:56:18.403119Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"assumptions":{"class_location":1,"stretches":[{"class_location":3,"from_m":90,"to_m":110}]},"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO events VALUES (36, 10, '{"time":"2026-12-24T15:56:18.454850Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO inspections VALUES (1, '2024-06-03', '{"date":"2024-06-03","defect_count":16,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","16 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 16 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}', '\x7801d556db6edb3810fd95859e8901c9e1f0d25f290a43b0e8441b590a2ca5d945e07fdf43d95c29411fb645fab086210d8773e7cca1de9a2e9ff271999b2f6fcd9f533f2ecd97af4da37ee6ff4d35f3cbe5d41e73d1cd7f2df932b6036cfc0f48c47e9ccee77ccbfbb95ffeb01a91af84a984ad0457c255422ae12b112a112b91ee0457cb5c2d73b5ccd53257cb2c0d623b5da6f3e1350fdde18cda5a12efd2f60b413179f17afb79706c301bc38812b2d66d1ce79521efcdde4e508e9c0d1b2b15d349fc8ec3ab9eb13b5612e871d84909c3b878de84bc2b42c23b7fd1c2b888de842252419866672942cf50f0bbc80d0c452f5b2a3aad22bb0298e4cb910ed3f1e9d0e50714cd584d5ab12e4f94a1d0bcd266e3df76776c13cbe64df54ecbca59f9551c1c387bedbbe5f1705e0fa8c8acfe3ee501e343bbf4cb4b97efc98c2fc3a03eef511c4ce3c3eff5d0e567d46799867c69c7633e4ca7c36b3b0c389acf4b64ad09b2e96714aab86b97c390dbb9a0d9a91de6ac7edb135ef390bfe39ca6719dd2cfceea8a160302ac08ddf5f3b216b1749b89c4da2b9bc8d8a83850c0683b47295925967432ca63888351c1937351c5403a06952239ef94d19182c5505b43cc41190674b055064362216d608313e6591249827cd03086fd904817bd64c86a41bf1b72e294c54059b178270a312a6b3d10046f761434f69dc01fd6e2c91ba3ac0f889f954574bed889f0033dd6965c60c506208170d9029b62c2d80a792047c910ee18e1011d147b8754211e1cc216c591c968a825469856392dc49294338192670598237877a89730d80eb501fc096a038473de932e5241c819bc51b32040b0e4a11595684f51020efd172fcb9fba597f4df81b3ae6dc5e9ed0315f4b778eddbc36e6bd5fb6142ed3cb823bfbad79d75645e55d4383f101860ae7036e14a7d3f2982f6b9f5ea6d7fabe05f1d48fdd8dc288ce43cedff37dfdd1f76d7e379080af1b6b45d8e2398f0f1570b12c5872581efbe3d39867245a2603ecf9fc3716cf6d595d5553fcdfebd1e1b2bfa304bc747d7bcef862b969edf6aaa12e2f6d3facd9d4232fe6fffde0c162fb82c0e2fd955d7677971196bbeb02abff50d89aff8f1014167e0479607f38c2ebf5fa0fe6becb42');
INSERT INTO inspections VALUES (2, '2024-06-03', '{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}', '\x7801cd56db6edb300cfd95c1cf02a1fba5bf521486112bad17c72e6ca7d950e4df77e444b11bf4a1433a6041209394441ed1e491df8b3a6ee3661a8b87f7e267df7453f1f05814ec6bff27568c87615b6d62da157f4d71e8aa16bbff2b112837fd7e1fcf677b6da61f5202e32ca82ce82c982cd82cb82cf82c848ba078164416b267953dabec59990248b643bf2f8fb1adcb3d72a6483ac1af3f6198212955b8fe7c304c90b5e26a09ce39a6494bb79882638a82b12b8bb2699f902b135c6952ce5dc3713e7b37562f26293456192517930af06e0c5f5c79400050b10ae87502eaec0a3b9cc095b76671c5c3bcc82caeac74e9fdb4fd6657d6f11939919a13674aa5518a59e6ebf16a163e99859cc7b36c16592d9b10e0d8d4d34bb94f399fd7df3bc0655b4dcd74a8e3057677685b76ef90dcf6ddf3bff05bc7576460eadb3854dd2696fdb63c566d8b84dc0b7a3e359037235291825453d9c66a4c54b2adda31b26f1d1129b6f10dd9efbbb989be07ff094582b69c89b06ec6694e52aa97b9a43879299908a4359396acb7a850721e2d65d09ee85b4f424b663d8c82a11a85f12c70f429135c11578209a12948f4a51414925d69e2de31a10549ef993012ae306f39394c3b493ea061bc826b4c87b4cd32c905692ff1f4640d9ec2920a9e49e9100dbaf2a4b861527b0a60060968a00106a64118cc7b4dc2c21ed0c2c0aab825c4604a3852e87e95ce87780af0340ea170420798ca180a890b2c9a9a639fd3e404f2e01d7183fd21000fb809b83c078b205b5229a6255263a1039783aa1db9b4cc38121c4f9b921a98768ebc0063780fb21178cb7f7d1d7df1d6ba7fd9138a655f0d3b14cb632ac7ae1ee74a4ca5b2e01ffac3848bf1bdf8504e69fd87f285e1864a92e5860552c47e7a89c35c9f437fcccf33825dd3d567094d38b631bec58b7e1bfbdca14bf323d6d93473638a1cbbe74c9550134794d34bb3d97571c4295347c03cee7f4379ad927662458a7f49468d7bf6c203885237d53ee2b3e0bc6b35971dd571aa9a763e4d7edfc9fdf5ab02ca727943f9787fa6d9d5d5017545f4d0be90d87cfecf98111e3e2335986f5ee1e974fa03d7359e47');
INSERT INTO inspections VALUES (4, '2024-06-03', '{"date":"2024-06-03","defect_count":16,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","16 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 16 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}', '\x7801d556db6edb3810fd95859e8901c9e1f0d25f290a43b0e8441b590a2ca5d945e07fdf43d95c29411fb645fab086210d8773e7cca1de9a2e9ff271999b2f6fcd9f533f2ecd97af4da37ee6ff4d35f3cbe5d41e73d1cd7f2df932b6036cfc0f48c47e9ccee77ccbfbb95ffeb01a91af84a984ad0457c255422ae12b112a112b91ee0457cb5c2d73b5ccd53257cb2c0d623b5da6f3e1350fdde18cda5a12efd2f60b413179f17afb79706c301bc38812b2d66d1ce79521efcdde4e508e9c0d1b2b15d349fc8ec3ab9eb13b5612e871d84909c3b878de84bc2b42c23b7fd1c2b888de842252419866672942cf50f0bbc80d0c452f5b2a3aad22bb0298e4cb910ed3f1e9d0e50714cd584d5ab12e4f94a1d0bcd266e3df76776c13cbe64df54ecbca59f9551c1c387bedbbe5f1705e0fa8c8acfe3ee501e343bbf4cb4b97efc98c2fc3a03eef511c4ce3c3eff5d0e567d46799867c69c7633e4ca7c36b3b0c389acf4b64ad09b2e96714aab86b97c390dbb9a0d9a91de6ac7edb135ef390bfe39ca6719dd2cfceea8a160302ac08ddf5f3b216b1749b89c4da2b9bc8d8a83850c0683b47295925967432ca63888351c1937351c5403a06952239ef94d19182c5505b43cc41190674b055064362216d608313e6591249827cd03086fd904817bd64c86a41bf1b72e294c54059b178270a312a6b3d10046f761434f69dc01fd6e2c91ba3ac0f889f954574bed889f0033dd6965c60c506208170d9029b62c2d80a792047c910ee18e1011d147b8754211e1cc216c591c968a825469856392dc49294338192670598237877a89730d80eb501fc096a038473de932e5241c819bc51b32040b0e4a11595684f51020efd172fcb9fba597f4df81b3ae6dc5e9ed0315f4b778eddbc36e6bd5fb6142ed3cb823bfbad79d75645e55d4383f101860ae7036e14a7d3f2982f6b9f5ea6d7fabe05f1d48fdd8dc288ce43cedff37dfdd1f76d7e379080af1b6b45d8e2398f0f1570b12c5872581efbe3d39867245a2603ecf9fc3716cf6d595d5553fcdfebd1e1b2bfa304bc747d7bcef862b969edf6aaa12e2f6d3facd9d4232fe6fffde0c162fb82c0e2fd955d7677971196bbeb02abff50d89aff8f1014167e0479607f38c2ebf5fa0fe6becb42');
INSERT INTO inspections VALUES (5, '2024-06-03', '{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}', '\x7801cd56db6edb300cfd95c1cf02a1fba5bf521486112bad17c72e6ca7d950e4df77e444b11bf4a1433a6041209394441ed1e491df8b3a6ee3661a8b87f7e267df7453f1f05814ec6bff27568c87615b6d62da157f4d71e8aa16bbff2b112837fd7e1fcf677b6da61f5202e32ca82ce82c982cd82cb82cf82c848ba078164416b267953dabec59990248b643bf2f8fb1adcb3d72a6483ac1af3f6198212955b8fe7c304c90b5e26a09ce39a6494bb79882638a82b12b8bb2699f902b135c6952ce5dc3713e7b37562f26293456192517930af06e0c5f5c79400050b10ae87502eaec0a3b9cc095b76671c5c3bcc82caeac74e9fdb4fd6657d6f11939919a13674aa5518a59e6ebf16a163e99859cc7b36c16592d9b10e0d8d4d34bb94f399fd7df3bc0655b4dcd74a8e3057677685b76ef90dcf6ddf3bff05bc7576460eadb3854dd2696fdb63c566d8b84dc0b7a3e359037235291825453d9c66a4c54b2adda31b26f1d1129b6f10dd9efbbb989be07ff094582b69c89b06ec6694e52aa97b9a43879299908a4359396acb7a850721e2d65d09ee85b4f424b663d8c82a11a85f12c70f429135c11578209a12948f4a51414925d69e2de31a10549ef993012ae306f39394c3b493ea061bc826b4c87b4cd32c905692ff1f4640d9ec2920a9e49e9100dbaf2a4b861527b0a60060968a00106a64118cc7b4dc2c21ed0c2c0aab825c4604a3852e87e95ce87780af0340ea170420798ca180a890b2c9a9a639fd3e404f2e01d7183fd21000fb809b83c078b205b5229a6255263a1039783aa1db9b4cc38121c4f9b921a98768ebc0063780fb21178cb7f7d1d7df1d6ba7fd9138a655f0d3b14cb632ac7ae1ee74a4ca5b2e01ffac3848bf1bdf8504e69fd87f285e1864a92e5860552c47e7a89c35c9f437fcccf33825dd3d567094d38b631bec58b7e1bfbdca14bf323d6d93473638a1cbbe74c9550134794d34bb3d97571c4295347c03cee7f4379ad927662458a7f49468d7bf6c203885237d53ee2b3e0bc6b35971dd571aa9a763e4d7edfc9fdf5ab02ca727943f9787fa6d9d5d5017545f4d0be90d87cfecf98111e3e2335986f5ee1e974fa03d7359e47');
INSERT INTO inspections VALUES (7, '2024-06-03', '{"date":"2024-06-03","defect_count":1,"other_features":{},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","1 defect",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 1 defect, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}', '\x78018d52cb6e833010fc179fa32a3954aaf22b55645978212e6b3bb24d6815f1ef9de55108caa1176087f1cece781fca524d55c9eafc505fd185a2ce9f4a5d0e2a77a936154949df8552302c7015bda789c5313402d5297add135bedc10e1db3f03856adb6d4003a7d1cdf8ec07a67cb557b61bd4f089be24a676926ce67a5f10bd8d20dc74b644a2654a463ad7bc3bc6aba8c3ec2314533992c5e6ac399a04d4c7788c5b00e3960224c3d5ab72e97b1a90c07fa12c505246f520b92c0146c1e1b9c8e3070189f8053ec0a927aa87d9b675530778605d99915c558ae94c6b952ec97f73441eb829dbee03633d19de67aaf3d45b18604ad091a2f40942934cb7da0942c75b9baaa0d94e1724e22fb1f143723a2184df4e7302cf6600e1c2ad6194fd89369b8cdbfa591a5621c8f6efed2ddae194658970bc5f35ac9dfcd4aa1dc6c13aa7f04bbf87fb541e8f06a7b00efae7018865f9f201c4b');
INSERT INTO inspections VALUES (8, '2024-06-03', '{"date":"2024-06-03","defect_count":1,"other_features":{},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","1 defect",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 1 defect, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}', '\x78018d52cb6e833010fc179fa32a3954aaf22b55645978212e6b3bb24d6815f1ef9de55108caa1176087f1cece781fca524d55c9eafc505fd185a2ce9f4a5d0e2a77a936154949df8552302c7015bda789c5313402d5297add135bedc10e1db3f03856adb6d4003a7d1cdf8ec07a67cb557b61bd4f089be24a676926ce67a5f10bd8d20dc74b644a2654a463ad7bc3bc6aba8c3ec2314533992c5e6ac399a04d4c7788c5b00e3960224c3d5ab72e97b1a90c07fa12c505246f520b92c0146c1e1b9c8e3070189f8053ec0a927aa87d9b675530778605d99915c558ae94c6b952ec97f73441eb829dbee03633d19de67aaf3d45b18604ad091a2f40942934cb7da0942c75b9baaa0d94e1724e22fb1f143723a2184df4e7302cf6600e1c2ad6194fd89369b8cdbfa591a5621c8f6efed2ddae194658970bc5f35ac9dfcd4aa1dc6c13aa7f04bbf87fb541e8f06a7b00efae7018865f9f201c4b');
INSERT INTO inspections VALUES (10, '2024-06-03', '{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}', '\x7801cd56db6edb300cfd95c1cf02a1fba5bf521486112bad17c72e6ca7d950e4df77e444b11bf4a1433a6041209394441ed1e491df8b3a6ee3661a8b87f7e267df7453f1f05814ec6bff27568c87615b6d62da157f4d71e8aa16bbff2b112837fd7e1fcf677b6da61f5202e32ca82ce82c982cd82cb82cf82c848ba078164416b267953dabec59990248b643bf2f8fb1adcb3d72a6483ac1af3f6198212955b8fe7c304c90b5e26a09ce39a6494bb79882638a82b12b8bb2699f902b135c6952ce5dc3713e7b37562f26293456192517930af06e0c5f5c79400050b10ae87502eaec0a3b9cc095b76671c5c3bcc82caeac74e9fdb4fd6657d6f11939919a13674aa5518a59e6ebf16a163e99859cc7b36c16592d9b10e0d8d4d34bb94f399fd7df3bc0655b4dcd74a8e3057677685b76ef90dcf6ddf3bff05bc7576460eadb3854dd2696fdb63c566d8b84dc0b7a3e359037235291825453d9c66a4c54b2adda31b26f1d1129b6f10dd9efbbb989be07ff094582b69c89b06ec6694e52aa97b9a43879299908a4359396acb7a850721e2d65d09ee85b4f424b663d8c82a11a85f12c70f429135c11578209a12948f4a51414925d69e2de31a10549ef993012ae306f39394c3b493ea061bc826b4c87b4cd32c905692ff1f4640d9ec2920a9e49e9100dbaf2a4b861527b0a60060968a00106a64118cc7b4dc2c21ed0c2c0aab825c4604a3852e87e95ce87780af0340ea170420798ca180a890b2c9a9a639fd3e404f2e01d7183fd21000fb809b83c078b205b5229a6255263a1039783aa1db9b4cc38121c4f9b921a98768ebc0063780fb21178cb7f7d1d7df1d6ba7fd9138a655f0d3b14cb632ac7ae1ee74a4ca5b2e01ffac3848bf1bdf8504e69fd87f285e1864a92e5860552c47e7a89c35c9f437fcccf33825dd3d567094d38b631bec58b7e1bfbdca14bf323d6d93473638a1cbbe74c9550134794d34bb3d97571c4295347c03cee7f4379ad927662458a7f49468d7bf6c203885237d53ee2b3e0bc6b35971dd571aa9a763e4d7edfc9fdf5ab02ca727943f9787fa6d9d5d5017545f4d0be90d87cfecf98111e3e2335986f5ee1e974fa03d7359e47');
INSERT INTO measurements VALUES (1, '2024-06-03', 46, '{"inspection_date":"2024-06-03","row":46,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":388.666}');
INSERT INTO measurements VALUES (2, '2024-06-03', 48, '{"inspection_date":"2024-06-03","row":48,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":406.972}');
INSERT INTO pipemargin_version VALUES ('0010');
INSERT INTO repairs VALUES (1, 'r', '{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO repairs VALUES (2, 'r', '{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO repairs VALUES (3, 'r', '{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO repairs VALUES (4, 'r', '{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO repairs VALUES (5, 'r', '{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO repairs VALUES (6, 'r', '{"kind":"steel_sleeve","from_m":359.9,"to_m":360.9,"date":"2024-09-02","inspection_date":null,"note":null}');
INSERT INTO reviews VALUES (7, '2024-06-03', 2, '{"inspection_date":"2024-06-03","row":2,"decision":"accept","note":"Synthetic","due_date":null,"date":"2026-12-24","reviewer":null,"reviewed":{"kind":"metal_loss","distance_m":100.0,"depth_of_wall":0.6,"depth_of_diameter":null,"length_mm":400.0,"has_damage":false}}');
INSERT INTO reviews VALUES (8, '2024-06-03', 2, '{"inspection_date":"2024-06-03","row":2,"decision":"accept","note":"Synthetic","due_date":null,"date":"2026-12-24","reviewer":null,"reviewed":{"kind":"metal_loss","distance_m":100.0,"depth_of_wall":0.6,"depth_of_diameter":null,"length_mm":400.0,"has_damage":false}}');
INSERT INTO secrets VALUES ('build', '7e9f6dc072dfe3be15a70b223b4a9e36');
INSERT INTO segments VALUES (1, 'replaced', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', 'a1543baa48a5aa9726f5ca8b68d2cf8a', 0, 'b1f92d755d10e52766d5e74395fa5315', 1798127777269068, 0);
INSERT INTO segments VALUES (5, 'undone-and-sent-again', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '2efeaf616f20a5ec5db5c4725ded9e4e', 0, '1c663bbc663653cb48e6b7a50117d936', 1798127777928639, 0);
INSERT INTO segments VALUES (6, 'uninspected', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '37eeaa5ef0133d1f00221c07a0516ba8', 0, '3365eba956f4064256cc2f6f1293d59e', 1798127778088673, 0);
INSERT INTO segments VALUES (2, 'undone', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', 'e7bf858c054a021d2ce38af778059aa1', 0, '39dd0f9b4b058bb923890b9c298c8f4c', 1798127777544581, 0);
INSERT INTO segments VALUES (7, 'accepted', '{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '8324b6070e73125cc1c47cd2c9a37002', 0, '67dc33c463466ac2f43b1a7210f37deb', 1798127778130097, 0);
INSERT INTO segments VALUES (3, 'deleted', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '4eba85d9fef5296b264d72dfa40fc794', 0, 'bdb6db45e2b49bbc42b0dc11d09bef13', 1798127777722295, 0);
INSERT INTO segments VALUES (8, 'raised', '{"pipe":{"grade":"X60","maop_mpa":9.2,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', 'f0af3fdb3b27451ee7d7d5cf07bcccd0', 0, '1b9770f77c7e7caf7ab3d1d542f0b5e4', 1798127778252177, 0);
INSERT INTO segments VALUES (10, 'town', '{"assumptions":{"class_location":1,"stretches":[{"class_location":3,"from_m":90,"to_m":110}]},"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '6355f41529b62a6243ac2122ddde7543', 0, '437b6ecdcef42d74e197f97595aad0ac', 1798127778400660, 0);
INSERT INTO segments VALUES (4, 'deleted-and-shifted', '{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}', '4b5ccc0c7ccdee4d181bc9b685c14ba6', 0, '1c522196c3706d3204f1f66076b9d8c2', 1798127777806163, 0);
INSERT INTO uploads VALUES (1, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
INSERT INTO uploads VALUES (1, 2, 'inspection', '2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b', '{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":16,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801d557dd6fdb3610ff57046245378025445214a9bc0d2bb697157be88061300243b3685b8b3e0c7dc46b83fceffd1d65d94ae0870e4981cd094ec7137977bc6f3db0ce6f7c7918d8cd032bf2c1b31ba66295bc8bd377b1669c157eeb37c37ad38e0df6c884b376d8fb6ebdf5f93076bea773bf94ddb08f8ebe2ad84d923d72d6df958783c72a3ee3ebae3d62f3ea96b36d5941cc03dbb65d9d8329dbf4f790e49b4d5b94cd0e8471d8be73417855d6e5e03bd038fefabdf738d08c55c5d9dee70514015fe8c5d9a6adc6ba09fadc950d64b39f2715039fc3b007e5bdc7335abdb905adf2cd2e107f0d48b4aa6b2217653fe4cd86ecf0fe84e215bdd9b475edc908eca713065ad56eee40f9eded8441c5b1dbe6e1f8c713c6d9b12c82a43fe839098291c6a61c82ba056905266f965ad5f5536568394bdbb763d7633df3c55ef02bfca6acf30a8c041d852fd76d070bcdf61acada7f6e1bdc6cb2df90ef487cd064ec7d011f9f2cb8ba05f198770dbc413e7bc0dd0bb2c831afaa75def7630de77256fbbecf77c197df9df115fb7defa30ab6c3e96857defb3e6ada888e46f07884733289a6b0a24bf0a86f23845474280ffe6d1fb5c726fa9ef10776f2625f7ef6d8769f57232465c220801038d06647b7fe21227f15bd887e0497b2697c17fddd96cd101ddbb12aa2bf7cd4c1144534b46dd4e75b2fd8ede323d89faeb4eb1045d7ee74fd1a617b846b7cfcf0e7c7709fcb65aedde4a41c7bbc85c30f559b233011ac45f769dd8d0dbbd9e655ef393b74febef408e4c9359bbddfdc91e5c911b3a9903121d6575a719d706d79227992f024e589e326e6467363b8b1dc643c953cd590391971c53ef821afa2aaedc9e4ff9305d42ffb755f797f4fb56435d9ea552144cc09bf4648ad54e68431b0af9422892dd7ca092db94e63a1532cad13a9d55c3b3c53d83d4e440c5f2492de3b9e6825d20cf44409e5e01da34466f1de38e12cd636013bac2de2d83a924eb9bf6eb76bca0f28100b95700003808db1702a5efe24d1530296802390015cd9a668af520434816bdcce1aa084dcac42f0bd1480e5545ad781272c11c32e04602b5882404ac0127004320013139004e884a113864e189c00cf507a90e09bbb065567e2fd5255393100efbefe048e87fcd54cf0488e1df2b23ad5776aa1010d95096218b2f0abfe49bbb9a3ac98ff07bdb0418d47b7fc2fa1d0f2dc1d57ec500e9152d031203444042499113323e98cd819a1a61f36672744c733226764e6ac67ce7ae6ac0d8326dbaeadd7348c848cd6425979c920890289a4d0d9f9e732c325b2599e2999b5a8ad2251f642ca90fc2233e982a2533a27d582045648706b2ff2e2c0dda4c985a4a80008a31789ad33703726beb07250018aca85409790a2365de80e2660e55273e11e676193b9b04a9525ffd0a4b22e3cc6ab954a28d9b426a850ba80c74b78264b4764a9029cf090a7137d710802c23032e565d8ff520096553e94c388f63ca9fd5ae95eb5cdee5bf09d6af9d056bea3097251d55f4b73b4c349483eac2b9ff71846bf5157f495bf87f5db2624d1ebe8ff8820415a4e35f1345b07f621bca887292e33819146a5227529225458879432484fe4ad4347543c75204a8e6894c6f12c469e7219a35da04f4b99884c212f951419d1353a88b35c2612fdd87189de427d5ba29f5bbcb64ab80c09e33458e37546c752ae62747fa7f0449bc7348034143a735c290b69586b4c05b1e10aed2b436550500d6580a3d2400cdebb044d1af40c290c5d759ca255636c9036b47f4df7833c0df5301a609a33b8132a0c7a5d46b5204552c7388771c1a2db6b875e89e90e990f7d509ba0978b69ecc8d0db354f30a5c8146be885e924416bb5b4cd582131c42429193543c7b5c249540c4c2fc64824d8bf6e475fd9b55ebe8d06df3aefa62198be0d0b7468443b85ca45ffae1de98b155faecb70c2c59e862f08cf4a09519e550192183e6d437c4e5fabf3c48deda7411ad8939914ebe7b29f8f74b4254c79611ec26a391e61796db201793194906a241f9ad1f77381afd0531dc0e0589479edc327f2b377b3b8c52432fb9bd89fa70a2c2ecd1b8ba7fd93de2e5a07968b428fd5571876beffb5ca080ed78a1ac8cf5cf888df17990cf08a', '\x780175553b8f133110eefd2bd2201a6be479796c5a0e6840141414a72ba2dc021149ee94db13fc7c6623216de449aa95d799f9e67bccdeed5fe6ed69376dee8f0ff9e3b49d5fcf53be9b9ee75f9bfb370ff9f374fab93c1efdedf7fde3ffc7af6f7787a7ddeffcedf5fc63bb9bf2fba7e3713acd091b70a9f9d3feec37ff4c87c77cf925ea80d4c673363009ee8b40ef34de5782d2713caf0cdd8273ab2012f46d06a5d958a737902ae33996064601502404e6a01232037130024a018a30a10fc79d83e6da417b84ca8a8f1df5b00e2584db11a8e8d8830a8268d083d0e16ad083b083b5805ba20a5da3172c6025ea21eaec46ffd00a15035da99a1b2de08a5cf11a0ed89cc4106e2740e5fc659ab787cde1e9e52537ca5232952cef4ac91ffeced3f9b43de4e7fdbca192b8108805bdddf9eef2beae449c05974a58c6529818d94105ee61acd09cc31528922cb4946a63254a4c02d2fa282c7bf40cafc623cdc217503896e2c4ac50bdcf10625e521979846591a9aed1a2a395a5878d2d24b15bdda29c71150f78c4ad89a726302e5b83ea6aac985ae4d35ba46be2c6802522bdb3a726b03a7777b45d09ebd3fadeba216c4d5214580339c43db2447605172d8b5d4a8d54591234e8356044c8d785db745da9655f2c31e92d09192006ba0a2d14ca55a59ea52f95ea88a927f1b5ad1c4de746108b5a2842295763bb4a7a23645c92a86f680e16aed47289cc6a6cc2ac97908d601993d40a2524d07c17b62b025d7c5f753eb60e6333253105f1280dc1107366cdd6047af07da784043227f1ef8f69e066f165b4646f3d9d64cf9c9f052b8425897b1331d89dd20d5abb5275a1fc56305893ba379b8ec1f807c1d52f14');
INSERT INTO uploads VALUES (2, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
INSERT INTO uploads VALUES (2, 2, 'inspection', '2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b', '{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":16,"inspection_date":"2024-06-03"}', NULL, NULL, true, NULL, NULL);
INSERT INTO uploads VALUES (3, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
INSERT INTO uploads VALUES (4, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
INSERT INTO uploads VALUES (4, 2, 'inspection', '2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b', '{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":16,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x780175553b8f133110eefd2bd2201a6be479796c5a0e6840141414a72ba2dc021149ee94db13fc7c6623216de449aa95d799f9e67bccdeed5fe6ed69376dee8f0ff9e3b49d5fcf53be9b9ee75f9bfb370ff9f374fab93c1efdedf7fde3ffc7af6f7787a7ddeffcedf5fc63bb9bf2fba7e3713acd091b70a9f9d3feec37ff4c87c77cf925ea80d4c673363009ee8b40ef34de5782d2713caf0cdd8273ab2012f46d06a5d958a737902ae33996064601502404e6a01232037130024a018a30a10fc79d83e6da417b84ca8a8f1df5b00e2584db11a8e8d8830a8268d083d0e16ad083b083b5805ba20a5da3172c6025ea21eaec46ffd00a15035da99a1b2de08a5cf11a0ed89cc4106e2740e5fc659ab787cde1e9e52537ca5232952cef4ac91ffeced3f9b43de4e7fdbca192b8108805bdddf9eef2beae449c05974a58c6529818d94105ee61acd09cc31528922cb4946a63254a4c02d2fa282c7bf40cafc623cdc217503896e2c4ac50bdcf10625e521979846591a9aed1a2a395a5878d2d24b15bdda29c71150f78c4ad89a726302e5b83ea6aac985ae4d35ba46be2c6802522bdb3a726b03a7777b45d09ebd3fadeba216c4d5214580339c43db2447605172d8b5d4a8d54591234e8356044c8d785db745da9655f2c31e92d09192006ba0a2d14ca55a59ea52f95ea88a927f1b5ad1c4de746108b5a2842295763bb4a7a23645c92a86f680e16aed47289cc6a6cc2ac97908d601993d40a2524d07c17b62b025d7c5f753eb60e6333253105f1280dc1107366cdd6047af07da784043227f1ef8f69e066f165b4646f3d9d64cf9c9f052b8425897b1331d89dd20d5abb5275a1fc56305893ba379b8ec1f807c1d52f14');
INSERT INTO uploads VALUES (5, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:17Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, true, NULL, NULL);
INSERT INTO uploads VALUES (5, 2, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:18Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
INSERT INTO uploads VALUES (7, 1, 'inspection', 'b3cad0cc8688ae5a47836e4344909c0eb430e3327c66922be0d71b487a2fbf43', '{"name":null,"size_bytes":121,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:18Z","stored":1,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x780173c92c2e49cc4b4e5588ce8dd5714b4d2c292d4ad571492d28c95088568dd5f149cd4b07317381b2e1992930a6bf7a724e7e72b64e7069515a6272aa8e737e6e6e6a5e0997a181818e6f6a49628e424e7e71b18e99818e0950c4d440c7cc0a48bb5694a416e525e6e8e4e4e7a50300d8d0280c');
INSERT INTO uploads VALUES (8, 1, 'inspection', 'b3cad0cc8688ae5a47836e4344909c0eb430e3327c66922be0d71b487a2fbf43', '{"name":null,"size_bytes":121,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:18Z","stored":1,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x780173c92c2e49cc4b4e5588ce8dd5714b4d2c292d4ad571492d28c95088568dd5f149cd4b07317381b2e1992930a6bf7a724e7e72b64e7069515a6272aa8e737e6e6e6a5e0997a181818e6f6a49628e424e7e71b18e99818e0950c4d440c7cc0a48bb5694a416e525e6e8e4e4e7a50300d8d0280c');
INSERT INTO uploads VALUES (10, 1, 'inspection', '657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a', '{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:18Z","stored":14,"inspection_date":"2024-06-03"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x78017555bb8e143110ccfd159b2012abe57ed8dd26e5800444404070ba60b537c08a7d9cf6e6049f4fcf4a48b3b89968e4b1abbaabab3c77fbe7797bda4d9bfbe3437e3f6de797cb94efa6a7f9c7e6fed543fe389dbe2faf47fffa75fff8f7f5f3ebdde1bcfb99bfbc5cbe6d77537e7b3e1ea7d39c0a9452f287fdc537fe9a0e8ff9fa242c6044c17a0791603f3568d6c6fdcca056c775a9d05ab05e0d5002de668e83238e15c06ae37a2f2014d48985a170008428d029e80009a14725210b14d3911b05812c280a2b79d711472ba061b94a60bd071cc62e54c4d19772030e2a086281b4540c5a8d3e6003ee010791babad10936e0128c95c4a0f7402bf28153d420e92262c46102d822a85efd44305aea06d51bfc34cddbc3e6707e7ece24d947ea8adb1b77ffbbdff374396d0ff9693f6f88129706683caacee81a16bd41aa597841421ca138312a304a00b524261a20936b8865cde1e745160e1d2924b1fb50a20cb0874c238372add0397015bb0fd9b55d29e523907aedaf8ce4357113b01288ce2aa018f890d5eda6bce6f06deed845c380a325368552a3719843799e56e5a266d12bd458ad26eeddad1e78478a6799e506c9b28f2716dd927868ac047315bf39b9d90d52cfd217a436d6d4936007e2a03b7123608b28d8af917ed3b64fa9968542060a2e493c96cac16d2842d7c8ac0424cc15e362199388828602fad5d6f54640bf203c745e531d6ba22455013d4ac39fc7ad0ca6b8169038fbf843019993b4e59f14b859dc824bf6d6dd49aed724054e6349a20a86c1a523daa1eacd5417c9ff170cae49dc9bd595fcb7bf3fa058136d');
SELECT pg_catalog.setval('alerts_key_seq', 1, false);
SELECT pg_catalog.setval('dropped_segment_key_seq', 1, false);
SELECT pg_catalog.setval('events_key_seq', 36, true);
SELECT pg_catalog.setval('rewrites_key_seq', 1, false);
SELECT pg_catalog.setval('segments_key_seq', 10, true);
SELECT pg_catalog.setval('set_aside_key_seq', 1, false);
SELECT pg_catalog.setval('statuses_segment_key_seq', 1, false);
ALTER TABLE ONLY alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (key);
ALTER TABLE ONLY api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY counters
    ADD CONSTRAINT counters_pkey PRIMARY KEY (name);
ALTER TABLE ONLY criteria
    ADD CONSTRAINT criteria_pkey PRIMARY KEY (id);
ALTER TABLE ONLY defects
    ADD CONSTRAINT defects_pkey PRIMARY KEY (segment_key, date, "row");
ALTER TABLE ONLY dropped
    ADD CONSTRAINT dropped_pkey PRIMARY KEY (segment_key);
ALTER TABLE ONLY events
    ADD CONSTRAINT events_pkey PRIMARY KEY (key);
ALTER TABLE ONLY inspections
    ADD CONSTRAINT inspections_pkey PRIMARY KEY (segment_key, date);
ALTER TABLE ONLY layouts
    ADD CONSTRAINT layouts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY measurements
    ADD CONSTRAINT measurements_pkey PRIMARY KEY (segment_key, date, "row");
ALTER TABLE ONLY pipemargin_version
    ADD CONSTRAINT pipemargin_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY rankings
    ADD CONSTRAINT rankings_pkey PRIMARY KEY (segment_key, question);
ALTER TABLE ONLY readings
    ADD CONSTRAINT readings_pkey PRIMARY KEY (segment_key, time_us);
ALTER TABLE ONLY repairs
    ADD CONSTRAINT repairs_pkey PRIMARY KEY (segment_key, id);
ALTER TABLE ONLY reviews
    ADD CONSTRAINT reviews_pkey PRIMARY KEY (segment_key, date, "row");
ALTER TABLE ONLY rewrites
    ADD CONSTRAINT rewrites_pkey PRIMARY KEY (key);
ALTER TABLE ONLY secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (name);
ALTER TABLE ONLY seen_tags
    ADD CONSTRAINT seen_tags_pkey PRIMARY KEY (tag);
ALTER TABLE ONLY segments
    ADD CONSTRAINT segments_id_key UNIQUE (id);
ALTER TABLE ONLY segments
    ADD CONSTRAINT segments_pkey PRIMARY KEY (key);
ALTER TABLE ONLY set_aside
    ADD CONSTRAINT set_aside_pkey PRIMARY KEY (key);
ALTER TABLE ONLY statuses
    ADD CONSTRAINT statuses_pkey PRIMARY KEY (segment_key);
ALTER TABLE ONLY subscriptions
    ADD CONSTRAINT subscriptions_pkey PRIMARY KEY (listener);
ALTER TABLE ONLY summaries
    ADD CONSTRAINT summaries_pkey PRIMARY KEY (segment_key, start_us, level);
ALTER TABLE ONLY tag_temperatures
    ADD CONSTRAINT tag_temperatures_pkey PRIMARY KEY (segment_key, time_us);
ALTER TABLE ONLY tags
    ADD CONSTRAINT tags_pkey PRIMARY KEY (segment_key, quantity);
ALTER TABLE ONLY uploads
    ADD CONSTRAINT uploads_pkey PRIMARY KEY (segment_key, number);
CREATE INDEX ix_alerts_segment_id ON alerts USING btree (segment_id);
CREATE INDEX ix_alerts_send_at_us ON alerts USING btree (send_at_us);
CREATE INDEX ix_events_segment_key ON events USING btree (segment_key);
CREATE INDEX ix_layouts_segment_key ON layouts USING btree (segment_key);
CREATE INDEX ix_rewrites_segment_key ON rewrites USING btree (segment_key);
CREATE INDEX ix_seen_tags_time_us ON seen_tags USING btree (time_us);
CREATE INDEX ix_tags_tag ON tags USING btree (tag);
