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
CREATE TABLE inspections (
    segment_key integer NOT NULL,
    date date NOT NULL,
    receipt json NOT NULL,
    details bytea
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
    payload bytea NOT NULL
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
    tag character varying(200) NOT NULL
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
ALTER TABLE ONLY rewrites ALTER COLUMN key SET DEFAULT nextval('rewrites_key_seq'::regclass);
ALTER TABLE ONLY segments ALTER COLUMN key SET DEFAULT nextval('segments_key_seq'::regclass);
ALTER TABLE ONLY set_aside ALTER COLUMN key SET DEFAULT nextval('set_aside_key_seq'::regclass);
ALTER TABLE ONLY statuses ALTER COLUMN segment_key SET DEFAULT nextval('statuses_segment_key_seq'::regclass);
INSERT INTO alerts VALUES (1, 'km-12', '{"id": "ad666cfd8d414e38b7c9775025e5f1d2", "time": "2026-12-23T18:15:00.331652Z", "segment_id": "km-12", "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "state": "act", "previous_state": "unknown", "reasons": [{"code": "overdue_dig", "message": "1 dig from the inspection of 2024-05-06 fell due, the first on 2024-05-06.", "state": "act"}, {"code": "failure_probability", "message": "The chance of failure within a year is 0.0016, over the limit of 0.001.", "state": "act"}, {"code": "readings_stopped", "message": "No reading has come since 2025-02-09T00:00:00Z.", "state": "watch"}]}', 0, 1798049700479142);
INSERT INTO alerts VALUES (2, 'old-line', '{"id": "1f445993c6a84d75be1607f926c2a2b3", "time": "2026-12-23T18:15:00.484919Z", "segment_id": "old-line", "name": null, "state": "watch", "previous_state": "unknown", "reasons": [{"code": "failure_probability", "message": "The chance of failure within a year is 0.00029, over the limit of 0.0001.", "state": "watch"}]}', 0, 1798049700583632);
INSERT INTO api_keys VALUES ('020bcffe579d22a60e9983260ef7cdbd3a9891f85377170f8cb518e2021d47c3', 'scada', 'write', '2026-12-23', NULL);
INSERT INTO api_keys VALUES ('debf58d36f724205a87d6ce4af096a3d417a09d90cfc04e506abcd3059dd8737', 'old', 'read', '2026-12-23', '2026-12-23');
INSERT INTO criteria VALUES ('own', '{"reinspect_within_years": 7, "rules": [{"depth_over": 0.6, "feature": "metal_loss", "name": "metal loss over 60%", "within_days": 90}, {"depth_over": 0.02, "feature": "dent", "name": "a top dent over 2%", "position": "top", "within_days": 180}], "title": "Illustrative company rules, 2025"}');
INSERT INTO defects VALUES (1, '2024-05-06', 3, 'Metal loss', false, 5, 0.62, NULL, 120, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-05-06', 6, 'Metal loss', false, 20, 0.3, NULL, 40, NULL, NULL);
INSERT INTO defects VALUES (1, '2024-05-06', 7, 'Metal loss', false, 22, 0.45, NULL, 60, NULL, NULL);
INSERT INTO defects VALUES (3, '2026-12-01', 3, 'Metal loss', false, 900, 0.1, NULL, 20, NULL, NULL);
INSERT INTO defects VALUES (3, '2026-12-01', 4, 'Metal loss', false, 1900, 0.11, NULL, 20, NULL, NULL);
INSERT INTO inspections VALUES (1, '2024-05-06', '{"date": "2024-05-06", "defect_count": 3, "other_features": {"Girth weld": 2, "Dent": 1}, "skipped": 0, "skipped_rows": [], "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "warnings": [{"code": "other_anomalies", "message": "Rows with a depth that are not plain metal loss went unassessed: 1 Dent."}, {"code": "wall_assumed", "message": "The listing gives no wall for 3 defects, so the pipe''s own (9.5 mm) stands. A thinner joint would be rated too safe."}, {"code": "grade_assumed", "message": "The listing gives no grade or SMYS for 3 defects, so the pipe''s own stands."}], "upload": 4, "dry_run": false, "preview": null}', '\x78017d51db6a843010fd97790ea2db2eb579ee5f2c12b266dca6e6b2c48805f1df3b13bbd2f6a1a083ccb970e6b882c101fb3c815ce123da90415e0044793a01d39c06dd232ff133630ada1148b4c7e7b125721fbdc7bf0e438a5e2de88cf2e472ae6ad1d2dbd455cd0a17fb5119bc11d4b4b413af3c4e2f3bbc5893df952f42de3f3d06499dce36cf06bfd561764e1c83f1186eff120cdec93c478749871e551cd4a29da324874d31ec36019cbf5464ec940b9b33719ae6540ef9551d2bbc4e23292e2b8c361890d433352320c505e4b380520b997019902397d3560d9f7545ca006f3bfd47417b3fe4c3b129acb1da23fd079094839407b05fc1476cddf6050f5298e1');
INSERT INTO inspections VALUES (3, '2026-12-01', '{"date": "2026-12-01", "defect_count": 2, "other_features": {}, "skipped": 1, "skipped_rows": [{"row": 2, "reason": "no_length", "value": ""}], "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "warnings": [{"code": "unassessed_rows", "message": "1 metal-loss row had no usable size, and went UNASSESSED. See skipped_rows."}, {"code": "wall_assumed", "message": "The listing gives no wall for 2 defects, so the pipe''s own (9.5 mm) stands. A thinner joint would be rated too safe."}, {"code": "grade_assumed", "message": "The listing gives no grade or SMYS for 2 defects, so the pipe''s own stands."}], "upload": 1, "dry_run": false, "preview": null}', '\x78017550db0ac3200cfd973ccbe8f634fa2ba58868ec5ca30e9bd241e9bf2f966dac0f7b39c8b9e424aee0d0a3e509da15ee392486b6035000bd82692ede58ac0c3e194b3224caf7290e9b63c443c6971cf582e474945c9a895485eaa56c47ed7010fe7c6d4e8dda51942538bee9580397ca57109a0c079e1dbe33bfb328a7e19fe6f021d3381316932ceaecf562880edb6c522a3bee57bb30f16eacfd52fbf9855e4cd194514c5dbfbd00d778640f');
INSERT INTO pipemargin_version VALUES ('0005');
INSERT INTO readings VALUES (1, 1735689600000000, 6.92515, NULL);
INSERT INTO readings VALUES (1, 1735776000000000, 6.8885, NULL);
INSERT INTO readings VALUES (1, 1735862400000000, 6.97717, NULL);
INSERT INTO readings VALUES (1, 1735948800000000, 6.92788, NULL);
INSERT INTO readings VALUES (1, 1736035200000000, 6.7756, NULL);
INSERT INTO readings VALUES (1, 1736121600000000, 6.80473, NULL);
INSERT INTO readings VALUES (1, 1736208000000000, 6.94771, NULL);
INSERT INTO readings VALUES (1, 1736294400000000, 6.94957, NULL);
INSERT INTO readings VALUES (1, 1736380800000000, 6.65893, NULL);
INSERT INTO readings VALUES (1, 1736467200000000, 6.36701, NULL);
INSERT INTO readings VALUES (1, 1736553600000000, 6.26763, NULL);
INSERT INTO readings VALUES (1, 1736640000000000, 6.28881, NULL);
INSERT INTO readings VALUES (1, 1736726400000000, 5.89952, NULL);
INSERT INTO readings VALUES (1, 1736812800000000, 5.98233, NULL);
INSERT INTO readings VALUES (1, 1736899200000000, 5.85041, NULL);
INSERT INTO readings VALUES (1, 1736985600000000, 5.83997, NULL);
INSERT INTO readings VALUES (1, 1737072000000000, 5.85451, NULL);
INSERT INTO readings VALUES (1, 1737158400000000, 5.89484, NULL);
INSERT INTO readings VALUES (1, 1737244800000000, 6.03522, NULL);
INSERT INTO readings VALUES (1, 1737331200000000, 6.22466, NULL);
INSERT INTO readings VALUES (1, 1737417600000000, 6.15969, NULL);
INSERT INTO readings VALUES (1, 1737504000000000, 6.37285, NULL);
INSERT INTO readings VALUES (1, 1737590400000000, 6.19248, NULL);
INSERT INTO readings VALUES (1, 1737676800000000, 6.26715, NULL);
INSERT INTO readings VALUES (1, 1737763200000000, 6.42333, NULL);
INSERT INTO readings VALUES (1, 1737849600000000, 6.41281, NULL);
INSERT INTO readings VALUES (1, 1737936000000000, 6.29931, NULL);
INSERT INTO readings VALUES (1, 1738022400000000, 6.23032, NULL);
INSERT INTO readings VALUES (1, 1738108800000000, 6.29084, NULL);
INSERT INTO readings VALUES (1, 1738195200000000, 6.46259, NULL);
INSERT INTO readings VALUES (1, 1738281600000000, 6.39439, NULL);
INSERT INTO readings VALUES (1, 1738368000000000, 6.50493, NULL);
INSERT INTO readings VALUES (1, 1738454400000000, 6.59985, NULL);
INSERT INTO readings VALUES (1, 1738540800000000, 6.78609, NULL);
INSERT INTO readings VALUES (1, 1738627200000000, 6.85911, NULL);
INSERT INTO readings VALUES (1, 1738713600000000, 6.93472, NULL);
INSERT INTO readings VALUES (1, 1738800000000000, 6.82347, NULL);
INSERT INTO readings VALUES (1, 1738886400000000, 6.84089, NULL);
INSERT INTO readings VALUES (1, 1738972800000000, 6.99325, NULL);
INSERT INTO readings VALUES (1, 1739059200000000, 6.120000000000001, 18.5);
INSERT INTO readings VALUES (3, 1735689600000000, 5.425, NULL);
INSERT INTO readings VALUES (3, 1735776000000000, 5.33, NULL);
INSERT INTO readings VALUES (3, 1735862400000000, 5.265, NULL);
INSERT INTO readings VALUES (3, 1735948800000000, 5.019, NULL);
INSERT INTO readings VALUES (3, 1736035200000000, 4.698, NULL);
INSERT INTO readings VALUES (3, 1736121600000000, 4.65, NULL);
INSERT INTO readings VALUES (3, 1736208000000000, 4.845, NULL);
INSERT INTO readings VALUES (3, 1736294400000000, 5.027, NULL);
INSERT INTO readings VALUES (3, 1736380800000000, 5.004, NULL);
INSERT INTO readings VALUES (3, 1736467200000000, 5, NULL);
INSERT INTO readings VALUES (3, 1736553600000000, 5.137, NULL);
INSERT INTO readings VALUES (3, 1736640000000000, 5.287, NULL);
INSERT INTO repairs VALUES (1, 'r1', '{"kind": "steel_sleeve", "from_m": 4.5, "to_m": 6.0, "date": "2024-07-01", "inspection_date": "2024-05-06", "note": "Synthetic"}');
INSERT INTO segments VALUES (1, 'km-12', '{"limits": {"recent_days": 20}, "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "pipe": {"grade": "X60", "maop_mpa": 7.5, "outside_diameter_mm": 610, "wall_thickness_mm": 9.5}, "tags": {"pressure": "PT-1", "temperature": "TT-1"}, "strength": {"samples": [451.0, 462.0, 438.0, 480.0, 456.0, 469.0], "law": "gram_charlier"}}', 'aeee543ba6b996975801ed0f588de1bc', 40, '3e2dd9dc1f52d6836fdfa98a9a8a3b65', 1798070400000000, 0);
INSERT INTO segments VALUES (3, 'old-line', '{"limits": {"silent_hours": 1000000.0}, "pipe": {"grade": "X60", "maop_mpa": 7.5, "outside_diameter_mm": 610, "wall_thickness_mm": 9.5}, "strength": {"normative_mpa": 415.0, "cov": 0.035, "law": "lognormal"}}', '2215f41b4e6c842b417e93640b328eed', 12, '1b92fa1d7d5128123618e18154b75273', 1798070400000000, 0);
INSERT INTO statuses VALUES (1, 'act', 0.001645304126248363, 1798049700331652, '{"status": {"id": "km-12", "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "state": "act", "reasons": [{"code": "overdue_dig", "message": "1 dig from the inspection of 2024-05-06 fell due, the first on 2024-05-06.", "state": "act"}, {"code": "failure_probability", "message": "The chance of failure within a year is 0.0016, over the limit of 0.001.", "state": "act"}, {"code": "readings_stopped", "message": "No reading has come since 2025-02-09T00:00:00Z.", "state": "watch"}], "safety_factor_quantile": 1.7882246648762128, "annual_failure_probability": 0.001645304126248363, "last_reading_time": "2025-02-09T00:00:00Z", "inspection_date": "2024-05-06", "next_dig_date": "2024-05-06", "checked_time": "2026-12-23T18:15:00.331652Z"}, "digs": {"inspection_date": "2024-05-06", "urgent_count": 0, "first_reason": "45% of the wall is gone. Allowing for the tool''s error, the chance that it is already past 80% or too weak is over 1 in 10,000. With 1 more feature due here.", "due_dates": ["2024-05-06"], "next_inspection_date": "2029-11-20"}, "pressures": [8.530561279452693, 6.94957], "revision": "aeee543ba6b996975801ed0f588de1bc", "basis": "3e2dd9dc1f52d6836fdfa98a9a8a3b65", "checked_us": 1798049700331652, "holds_until_us": 1798070400000000}');
INSERT INTO statuses VALUES (3, 'watch', 0.0002876829045328263, 1798049700484919, '{"status": {"id": "old-line", "name": null, "state": "watch", "reasons": [{"code": "failure_probability", "message": "The chance of failure within a year is 0.00029, over the limit of 0.0001.", "state": "watch"}], "safety_factor_quantile": 2.446784952361153, "annual_failure_probability": 0.0002876829045328263, "last_reading_time": "2025-01-12T00:00:00Z", "inspection_date": "2026-12-01", "next_dig_date": "2030-01-01", "checked_time": "2026-12-23T18:15:00.484919Z"}, "digs": {"inspection_date": "2026-12-01", "urgent_count": 0, "first_reason": "11% of the wall is gone. Growing about 0.3 mm a year, its yearly chance of passing 80% or bursting tops 1 in 10,000 in 2030.", "due_dates": ["2030-01-01", "2031-01-01"], "next_inspection_date": "2032-06-16"}, "pressures": [6.850270087838309, 0], "revision": "2215f41b4e6c842b417e93640b328eed", "basis": "1b92fa1d7d5128123618e18154b75273", "checked_us": 1798049700484919, "holds_until_us": 1798070400000000}');
INSERT INTO tag_temperatures VALUES (1, 1739059200000000, 18.5);
INSERT INTO tags VALUES (1, 'pressure', 'PT-1');
INSERT INTO tags VALUES (1, 'temperature', 'TT-1');
INSERT INTO uploads VALUES (1, 1, 'coupons', '94d1f2a9634472dc2e5baf1be99b35c900ddc84b0545e980569cfc0ee3834b60', '{"name": null, "size_bytes": 45, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": "\t", "sheet": null, "header_row": 1, "columns": {"strength": "Yield strength [MPa]"}, "units": {"strength": "MPa"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": []}, "time": "2026-12-23T18:15:00Z", "stored": 6, "inspection_date": null}', NULL, NULL, false, '\x7801358c410ac3201405eff2d622a6d1907a9552c2c74a2a68949f902c82776f0c74338bc79b39c1be4472fe037b62c99c680bbb9f522158dd19a9045cde619554bd118874c022e6f9be46548183c3b6f9a5f92ba512fd0afbd2a6bb543d3c1afbb171bc12429be1de9f52bdffb599294dee4b1c8367d4fa0364af2c9b', '\x78018bcc4ccd4951282e294acd4b2fc95088f60d488ce5323135e4323133e23231b6e032b13000f2cd807c4b2e003aa40b56');
INSERT INTO uploads VALUES (1, 2, 'readings', '0a1b75ac246a27ce549ec2372af8a6886a63408c2c0c95b364506efa030e7e73', '{"name": null, "size_bytes": 1112, "parameters": {"on_conflict": "error"}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"pressure": "pressure [MPa]", "time": "time"}, "units": {"pressure": "MPa"}, "decimal": ".", "date_order": null, "timezone": "UTC", "tags": {}, "unused_columns": []}, "time": "2026-12-23T18:15:00Z", "stored": 39, "inspection_date": null}', 1735689600000000, 1738972800000000, false, '\x78010bf06666d165800045862e6d7ebdff50c0c920c2505c925a50ac975750c9c820c0b08311a20c464ff60bf50d8864642863a8564f492d4e2e52b75250b7c9b450d751504fcb2f2a294acc8bcf2f4a490589bb25e614a702c58b33120b52817c0d634b1d4d1d855a05f201174302cfae995a6c0c0c09d76545404e1ba5890a8700942837f3882e8645393730ca4b327353e34be191de00897306188d3dd2d3888b74034ae35c810bb7e305808e2f284a2d2e2e2d4a8dcf2d4884255b98cb61f4e0f5812028f853730b528b124b409e481ebc5e6064d265462d3640a502087342130c886a009718f04224c01b551b28e981620584b98118061a183f03352225447c1a0560ba807403e30626068c44804fb7208aee2266a0b5e81110e0cd0a2c6318185880f02d90366501f100b6b31205', '\x78015d933b4e44310c45fb59050b80a7c4bfd8ec0189820e51504c4181846660ff7890def33552baa3ebd827cef7c7e7f9feeb72be5e7f2ee7bbd7a7e7f7b7130dd28731f3bc8cf1f877ee6d0bd2a9c50899bbeb28c6c862adb98a4963b4dc8b29b2b5d4a0a621f3218b2bb79085e485c5bcb350e82590997a54cd3990b1ad513567f342b60c72cd0ba518c88117dd3c42e9e8738217ddc289a12678c99c0e819ae0251947d47c13bcdc72a290032fb75ec4a57a695e062b559fd4bc1089d991a3e6656a58146b5e7891d72e1178b16d0649ed048117dbd235ec208117db24959533022fc926c13b1078c99a115c5e08bc24e3c1307bf34231c019372f62a4353b372f1cc23ba37f7f2c9ff6d8c164cd99461cce923567cb6d40cde6cc35e63e5fe69ab36059fb7cc99ab35c41d977295973e6321cee6bce5227e9e917a3d2dbf8');
INSERT INTO uploads VALUES (1, 3, 'inspection', '6a18de263f7abc1b843f8d404af63179c11058447adf56ee2a3bf0e1496f06d0', '{"name": null, "size_bytes": 254, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:15:00Z", "stored": 3, "inspection_date": "2024-05-06"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x7801658d3f0bc23010c5f77c8a2ee2f28624fd4375b52a82e2e0e0503a84f6d462924a9ba21fdf542c54bce178dc7bf77b59dd39654b0a72536043caf52d21a387bb05f9acc09eec7590c6bbe7ba1ae5715eeaa6bce3d4b7175512568d31641de3d8d6ad0f3d4957f80c8b7120a774a09bae43c2212447cc912c39c7fae5a8b54a83a5bed33a08087f4ebf369890ff40ff3f21861c1187dfe100dcd91128e53415c543b54f2d7e6bdf73df4b0d');
INSERT INTO uploads VALUES (1, 4, 'inspection', 'e0ee5de58dc1c2cb1c00f50611b01c5c10956bb927e92a0a887244dc2f642d09', '{"name": null, "size_bytes": 254, "parameters": {"depth_unit": "%"}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:15:00Z", "stored": 3, "inspection_date": "2024-05-06"}', NULL, NULL, false, '\x78018d556d6b233710fe2b42705c0b1be3973897f3b7d2d07ee951680aa52c66d1edcedaaaf5b248dab8d7e0ff7ecf48eb6d72475f4822cb33a399679e79c9b30cd4921e92dc3dcb4e25923bb95eae6f6f96db9be59dac64473db5a969fde860b3a9a44f470a4d4f2a8d81223ffb5187741467329ddcad2bf9406cb9ba54329ef43010a4cbf9de047fc6a37a5fc95e1b447b96bd0f56e1856ce31302926b7da7dd018231f537f71983d156270a9055f88947223c70a331953c92ea00087e11b492ad37a37519d7493bc4963f14a8d9cf908e903c103e45fd660f992177c8c29ff245d4d6b2b8d33129d7321d0fd3152ad6b4c6b727887f7e5b6e8033865e65d3c7e956c9b3eeb2d7dff8b3380521a3d32943eb18019cbc7989c0dad781f9eb35dad18f21e2fbd52f6ce1afa3565b65ae5470fd1a1f40c75592b4a5bfbc431a85aca40e1c3f43192375a8eb44572dbff7d672e9f6d09e5570a80157ea199476cc4329bc721e11352a5f494b31aa03eb7e4155c559235525726e221d55122a90703e89c128ed84a5a48c303ec21481c4e8548c7041dd4eac04b7cd0249cdf1ceca980616a3450bbd0cf6eb9184415100501cf41345c4106c2dd04a620300dcb2b112d1030689410ff4360a7f76e29bf78badb0f65bc1d5ede2427c070bed1c05f187d7c074f6a3e9c44712015c7622792fa2eae915b04340c7fd7f64d95c00d9e387df1fff1be2844c5ef6e897c178851ec6d875e15313462777bd32912a39047ad2849ee7c2e656c849f340e551a837d55df50e3eca14d4f2c3cc3ec8fca72fb0d7b18986e889e7b62ec15e9c30b88e466361b05d2cabf5928ff562c94a6eecc6f70dd703fae5e2ae5a2e36f8bbddce6a34efaece0d391fd095496cb272957ddeb2e33b1cd0e66e40adda9343cb14abf975c5371845fb09aa417dedfec2d092d2661abf99ac5c76d84bb0c2bfece53acfb5a43fb1751c260cbcb8f93a4b61dc4e53f3ca431fbc6d7821ce1cdd239355c9248f74d311365cbdbae714dff3b17e3725ca1ba3e4b765f9e67a20985149a711cd575e7f95bff1eef0af06a53cc91b0abcdd5e14ea0b5fe08bf117b6a60598936134ab52eb57d4f1d6b02a9ccaca98566fc7fba42a0d798b8dcfb4a0f64c864cbe5cb1b38dfa486896f29f63da7925c5c2cfdf5dd569852dc2fb0d38f0f28b76e3242efbcbe53301eb3fea', '\x7801658d3f0bc23010c5f77c8a2ee2f28634fd4375b52a82e2e0e0503a84786a3149a54dd18f6f5a2c54bce178dc7bf77b79d53a6915058529b121e9ba8690d3d3dd836256624ff6d64be3dd737519e571ae74ad1e3875cd552ac2aa3686ac631cdbaaf1a117e90b8661090ee4a40e74ddb6480542c19170a44bceb17e3b6aacd46099efb40e21427fcebe365828fe81fe7f428c38620ebfa31eb8b3235088692a4e900ea9c56fed0774fd4b0f');
INSERT INTO uploads VALUES (3, 1, 'inspection', '9db23241609f93e3796f1f5394b1bebf7a78908fc7e23a76b943f64344a1100a', '{"name": null, "size_bytes": 193, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:15:00Z", "stored": 2, "inspection_date": "2026-12-01"}', NULL, NULL, false, '\x7801cb2bcdc90100045f01bc', '\x780173c92c2e49cc4b4e5588ce8dd5714b4d2c292d4ad571492d28c95088568dd5f149cd4b07317381b2e1992930a6bf7a724e7e72b64e7069515a6272aa8e737e6e6e6a5e099791818e6f6a49628e424e7e71b18ea5918e8ea9818e999581818e6b45496a515e628e0e97259087a4c8d04007a80b88d09419a2ab33c4ae0e00de1d3ba0');
SELECT pg_catalog.setval('alerts_key_seq', 2, true);
SELECT pg_catalog.setval('rewrites_key_seq', 1, false);
SELECT pg_catalog.setval('segments_key_seq', 3, true);
SELECT pg_catalog.setval('set_aside_key_seq', 1, false);
SELECT pg_catalog.setval('statuses_segment_key_seq', 1, false);
ALTER TABLE ONLY alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (key);
ALTER TABLE ONLY api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY criteria
    ADD CONSTRAINT criteria_pkey PRIMARY KEY (id);
ALTER TABLE ONLY defects
    ADD CONSTRAINT defects_pkey PRIMARY KEY (segment_key, date, "row");
ALTER TABLE ONLY inspections
    ADD CONSTRAINT inspections_pkey PRIMARY KEY (segment_key, date);
ALTER TABLE ONLY pipemargin_version
    ADD CONSTRAINT pipemargin_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY rankings
    ADD CONSTRAINT rankings_pkey PRIMARY KEY (segment_key, question);
ALTER TABLE ONLY readings
    ADD CONSTRAINT readings_pkey PRIMARY KEY (segment_key, time_us);
ALTER TABLE ONLY repairs
    ADD CONSTRAINT repairs_pkey PRIMARY KEY (segment_key, id);
ALTER TABLE ONLY rewrites
    ADD CONSTRAINT rewrites_pkey PRIMARY KEY (key);
ALTER TABLE ONLY secrets
    ADD CONSTRAINT secrets_pkey PRIMARY KEY (name);
ALTER TABLE ONLY segments
    ADD CONSTRAINT segments_id_key UNIQUE (id);
ALTER TABLE ONLY segments
    ADD CONSTRAINT segments_pkey PRIMARY KEY (key);
ALTER TABLE ONLY set_aside
    ADD CONSTRAINT set_aside_pkey PRIMARY KEY (key);
ALTER TABLE ONLY statuses
    ADD CONSTRAINT statuses_pkey PRIMARY KEY (segment_key);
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
CREATE INDEX ix_rewrites_segment_key ON rewrites USING btree (segment_key);
CREATE INDEX ix_tags_tag ON tags USING btree (tag);
