BEGIN TRANSACTION;
CREATE TABLE alerts (
	"key" INTEGER NOT NULL, 
	segment_id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	attempts INTEGER NOT NULL, 
	send_at_us BIGINT, 
	PRIMARY KEY ("key")
);
INSERT INTO "alerts" VALUES(1,'km-12','{"id": "805cef566ab8459298caf41840df37f9", "time": "2026-12-23T18:14:59.224037Z", "segment_id": "km-12", "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "state": "act", "previous_state": "unknown", "reasons": [{"code": "overdue_dig", "message": "1 dig from the inspection of 2024-05-06 fell due, the first on 2024-05-06.", "state": "act"}, {"code": "failure_probability", "message": "The chance of failure within a year is 0.0016, over the limit of 0.001.", "state": "act"}, {"code": "readings_stopped", "message": "No reading has come since 2025-02-09T00:00:00Z.", "state": "watch"}]}',0,1798049699443579);
INSERT INTO "alerts" VALUES(2,'old-line','{"id": "e318196864f446a3886842579f9dbe29", "time": "2026-12-23T18:14:59.448415Z", "segment_id": "old-line", "name": null, "state": "watch", "previous_state": "unknown", "reasons": [{"code": "failure_probability", "message": "The chance of failure within a year is 0.00029, over the limit of 0.0001.", "state": "watch"}]}',0,1798049699586724);
CREATE TABLE api_keys (
	digest VARCHAR(64) NOT NULL, 
	name VARCHAR(100) NOT NULL, 
	scope VARCHAR(10) NOT NULL, 
	created DATE NOT NULL, 
	revoked DATE, 
	PRIMARY KEY (digest)
);
INSERT INTO "api_keys" VALUES('020bcffe579d22a60e9983260ef7cdbd3a9891f85377170f8cb518e2021d47c3','scada','write','2026-12-23',NULL);
INSERT INTO "api_keys" VALUES('debf58d36f724205a87d6ce4af096a3d417a09d90cfc04e506abcd3059dd8737','old','read','2026-12-23','2026-12-23');
CREATE TABLE criteria (
	id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "criteria" VALUES('own','{"reinspect_within_years": 7, "rules": [{"depth_over": 0.6, "feature": "metal_loss", "name": "metal loss over 60%", "within_days": 90}, {"depth_over": 0.02, "feature": "dent", "name": "a top dent over 2%", "position": "top", "within_days": 180}], "title": "Illustrative company rules, 2025"}');
CREATE TABLE defects (
	segment_key INTEGER NOT NULL, 
	date DATE NOT NULL, 
	"row" INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	is_sleeved BOOLEAN NOT NULL, 
	distance_m DOUBLE, 
	depth_of_wall DOUBLE, 
	depth_mm DOUBLE, 
	length_mm DOUBLE, 
	wall_thickness_mm DOUBLE, 
	smys_mpa DOUBLE, 
	PRIMARY KEY (segment_key, date, "row")
);
INSERT INTO "defects" VALUES(1,'2024-05-06',3,'Metal loss',0,5.0,0.62,NULL,120.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-05-06',6,'Metal loss',0,20.0,0.3,NULL,40.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-05-06',7,'Metal loss',0,22.0,0.45,NULL,60.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2026-12-01',3,'Metal loss',0,900.0,0.1,NULL,20.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2026-12-01',4,'Metal loss',0,1900.0,0.11,NULL,20.0,NULL,NULL);
CREATE TABLE inspections (
	segment_key INTEGER NOT NULL, 
	date DATE NOT NULL, 
	receipt JSON NOT NULL, details BLOB, 
	PRIMARY KEY (segment_key, date)
);
INSERT INTO "inspections" VALUES(1,'2024-05-06','{"date": "2024-05-06", "defect_count": 3, "other_features": {"Girth weld": 2, "Dent": 1}, "skipped": 0, "skipped_rows": [], "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "warnings": [{"code": "other_anomalies", "message": "Rows with a depth that are not plain metal loss went unassessed: 1 Dent."}, {"code": "wall_assumed", "message": "The listing gives no wall for 3 defects, so the pipe''s own (9.5 mm) stands. A thinner joint would be rated too safe."}, {"code": "grade_assumed", "message": "The listing gives no grade or SMYS for 3 defects, so the pipe''s own stands."}], "upload": 4, "dry_run": false, "preview": null}',X'78017D51DB6A843010FD97790EA2DB2EB579EE5F2C12B266DCA6E6B2C48805F1DF3B13BBD2F6A1A083CCB970E6B882C101FB3C815CE123DA90415E0044793A01D39C06DD232FF133630ADA1148B4C7E7B125721FBDC7BF0E438A5E2DE88CF2E472AE6AD1D2DBD455CD0A17FB5119BC11D4B4B413AF3C4E2F3BBC5893DF952F42DE3F3D06499DCE36CF06BFD561764E1C83F1186EFF120CDEC93C478749871E551CD4A29DA324874D31EC36019CBF5464EC940B9B33719AE6540EF9551D2BBC4E23292E2B8C361890D433352320C505E4B380520B997019902397D3560D9F7545CA006F3BFD47417B3FE4C3B129ACB1DA23FD079094839407B05FC1476CDDF6050F5298E1');
INSERT INTO "inspections" VALUES(2,'2026-12-01','{"date": "2026-12-01", "defect_count": 2, "other_features": {}, "skipped": 1, "skipped_rows": [{"row": 2, "reason": "no_length", "value": ""}], "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "warnings": [{"code": "unassessed_rows", "message": "1 metal-loss row had no usable size, and went UNASSESSED. See skipped_rows."}, {"code": "wall_assumed", "message": "The listing gives no wall for 2 defects, so the pipe''s own (9.5 mm) stands. A thinner joint would be rated too safe."}, {"code": "grade_assumed", "message": "The listing gives no grade or SMYS for 2 defects, so the pipe''s own stands."}], "upload": 1, "dry_run": false, "preview": null}',X'78017550DB0AC3200CFD973CCBE8F634FA2BA58868EC5CA30E9BD241E9BF2F966DAC0F7B39C8B9E424AEE0D0A3E509DA15EE392486B6035000BD82692EDE58AC0C3E194B3224CAF7290E9B63C443C6971CF582E474945C9A895485EAA56C47ED7010FE7C6D4E8DDA51942538BEE9580397CA57109A0C079E1DBE33BFB328A7E19FE6F021D3381316932CEAECF562880EDB6C522A3BEE57BB30F16EACFD52FBF9855E4CD194514C5DBFBD00D778640F');
CREATE TABLE pipemargin_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT pipemargin_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "pipemargin_version" VALUES('0005');
CREATE TABLE rankings (
	segment_key INTEGER NOT NULL, 
	question VARCHAR(64) NOT NULL, 
	content BLOB NOT NULL, kept_us BIGINT DEFAULT '0' NOT NULL, 
	PRIMARY KEY (segment_key, question)
);
CREATE TABLE readings (
	segment_key INTEGER NOT NULL, 
	time_us BIGINT NOT NULL, 
	pressure_mpa DOUBLE NOT NULL, 
	temperature_c DOUBLE, 
	PRIMARY KEY (segment_key, time_us)
)
 WITHOUT ROWID

;
INSERT INTO "readings" VALUES(1,1735689600000000,6.92515,NULL);
INSERT INTO "readings" VALUES(1,1735776000000000,6.8885,NULL);
INSERT INTO "readings" VALUES(1,1735862400000000,6.97717,NULL);
INSERT INTO "readings" VALUES(1,1735948800000000,6.92788,NULL);
INSERT INTO "readings" VALUES(1,1736035200000000,6.7756,NULL);
INSERT INTO "readings" VALUES(1,1736121600000000,6.80473,NULL);
INSERT INTO "readings" VALUES(1,1736208000000000,6.94771,NULL);
INSERT INTO "readings" VALUES(1,1736294400000000,6.94957,NULL);
INSERT INTO "readings" VALUES(1,1736380800000000,6.65893,NULL);
INSERT INTO "readings" VALUES(1,1736467200000000,6.36701,NULL);
INSERT INTO "readings" VALUES(1,1736553600000000,6.26763,NULL);
INSERT INTO "readings" VALUES(1,1736640000000000,6.28881,NULL);
INSERT INTO "readings" VALUES(1,1736726400000000,5.89952,NULL);
INSERT INTO "readings" VALUES(1,1736812800000000,5.98233,NULL);
INSERT INTO "readings" VALUES(1,1736899200000000,5.85041,NULL);
INSERT INTO "readings" VALUES(1,1736985600000000,5.83997,NULL);
INSERT INTO "readings" VALUES(1,1737072000000000,5.85451,NULL);
INSERT INTO "readings" VALUES(1,1737158400000000,5.89484,NULL);
INSERT INTO "readings" VALUES(1,1737244800000000,6.03522,NULL);
INSERT INTO "readings" VALUES(1,1737331200000000,6.22466,NULL);
INSERT INTO "readings" VALUES(1,1737417600000000,6.15969,NULL);
INSERT INTO "readings" VALUES(1,1737504000000000,6.37285,NULL);
INSERT INTO "readings" VALUES(1,1737590400000000,6.19248,NULL);
INSERT INTO "readings" VALUES(1,1737676800000000,6.26715,NULL);
INSERT INTO "readings" VALUES(1,1737763200000000,6.42333,NULL);
INSERT INTO "readings" VALUES(1,1737849600000000,6.41281,NULL);
INSERT INTO "readings" VALUES(1,1737936000000000,6.29931,NULL);
INSERT INTO "readings" VALUES(1,1738022400000000,6.23032,NULL);
INSERT INTO "readings" VALUES(1,1738108800000000,6.29084,NULL);
INSERT INTO "readings" VALUES(1,1738195200000000,6.46259,NULL);
INSERT INTO "readings" VALUES(1,1738281600000000,6.39439,NULL);
INSERT INTO "readings" VALUES(1,1738368000000000,6.50493,NULL);
INSERT INTO "readings" VALUES(1,1738454400000000,6.59985,NULL);
INSERT INTO "readings" VALUES(1,1738540800000000,6.78609,NULL);
INSERT INTO "readings" VALUES(1,1738627200000000,6.85911,NULL);
INSERT INTO "readings" VALUES(1,1738713600000000,6.93472,NULL);
INSERT INTO "readings" VALUES(1,1738800000000000,6.82347,NULL);
INSERT INTO "readings" VALUES(1,1738886400000000,6.84089,NULL);
INSERT INTO "readings" VALUES(1,1738972800000000,6.99325,NULL);
INSERT INTO "readings" VALUES(1,1739059200000000,6.12000000000000099475e+00,18.5);
INSERT INTO "readings" VALUES(2,1735689600000000,5.425,NULL);
INSERT INTO "readings" VALUES(2,1735776000000000,5.33,NULL);
INSERT INTO "readings" VALUES(2,1735862400000000,5.265,NULL);
INSERT INTO "readings" VALUES(2,1735948800000000,5.019,NULL);
INSERT INTO "readings" VALUES(2,1736035200000000,4.698,NULL);
INSERT INTO "readings" VALUES(2,1736121600000000,4.65,NULL);
INSERT INTO "readings" VALUES(2,1736208000000000,4.845,NULL);
INSERT INTO "readings" VALUES(2,1736294400000000,5.027,NULL);
INSERT INTO "readings" VALUES(2,1736380800000000,5.004,NULL);
INSERT INTO "readings" VALUES(2,1736467200000000,5.0,NULL);
INSERT INTO "readings" VALUES(2,1736553600000000,5.137,NULL);
INSERT INTO "readings" VALUES(2,1736640000000000,5.287,NULL);
CREATE TABLE repairs (
	segment_key INTEGER NOT NULL, 
	id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key, id)
);
INSERT INTO "repairs" VALUES(1,'r1','{"kind": "steel_sleeve", "from_m": 4.5, "to_m": 6.0, "date": "2024-07-01", "inspection_date": "2024-05-06", "note": "Synthetic"}');
CREATE TABLE rewrites (
	"key" INTEGER NOT NULL, 
	segment_key INTEGER NOT NULL, 
	upload INTEGER NOT NULL, 
	later_upload INTEGER, 
	time_us BIGINT NOT NULL, 
	PRIMARY KEY ("key")
);
CREATE TABLE secrets (
	name VARCHAR(100) NOT NULL, 
	value VARCHAR(200) NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE segments (
	"key" INTEGER NOT NULL, 
	id VARCHAR(100) NOT NULL, 
	definition JSON NOT NULL, 
	revision VARCHAR(32) NOT NULL, 
	reading_count BIGINT NOT NULL, basis VARCHAR(32) DEFAULT '' NOT NULL, refresh_at_us BIGINT DEFAULT '0' NOT NULL, claimed_until_us BIGINT DEFAULT '0' NOT NULL, 
	PRIMARY KEY ("key"), 
	UNIQUE (id)
);
INSERT INTO "segments" VALUES(1,'km-12','{"limits": {"recent_days": 20}, "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "pipe": {"grade": "X60", "maop_mpa": 7.5, "outside_diameter_mm": 610, "wall_thickness_mm": 9.5}, "tags": {"pressure": "PT-1", "temperature": "TT-1"}, "strength": {"samples": [451.0, 462.0, 438.0, 480.0, 456.0, 469.0], "law": "gram_charlier"}}','16518bbd8243b5e7f2ff3c97519dd751',40,'ec2ed2c9474773968a9881497b3c2ecf',1798070400000000,0);
INSERT INTO "segments" VALUES(2,'old-line','{"limits": {"silent_hours": 1000000.0}, "pipe": {"grade": "X60", "maop_mpa": 7.5, "outside_diameter_mm": 610, "wall_thickness_mm": 9.5}, "strength": {"normative_mpa": 415.0, "cov": 0.035, "law": "lognormal"}}','d2eec2b6517d669c0378a0774450a81b',12,'6f3d56c7036b5defe8d20193f6461481',1798070400000000,0);
CREATE TABLE set_aside (
	"key" INTEGER NOT NULL, 
	time_us BIGINT NOT NULL, 
	about JSON NOT NULL, 
	payload BLOB NOT NULL, 
	PRIMARY KEY ("key")
);
CREATE TABLE statuses (
	segment_key INTEGER NOT NULL, 
	state VARCHAR(10) NOT NULL, 
	annual_probability DOUBLE, 
	checked_us BIGINT NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key)
);
INSERT INTO "statuses" VALUES(1,'act',1.64530412624836310311e-03,1798049699224037,'{"status": {"id": "km-12", "name": "Synthetic: \u0443\u0447\u0430\u0441\u0442\u043e\u043a", "state": "act", "reasons": [{"code": "overdue_dig", "message": "1 dig from the inspection of 2024-05-06 fell due, the first on 2024-05-06.", "state": "act"}, {"code": "failure_probability", "message": "The chance of failure within a year is 0.0016, over the limit of 0.001.", "state": "act"}, {"code": "readings_stopped", "message": "No reading has come since 2025-02-09T00:00:00Z.", "state": "watch"}], "safety_factor_quantile": 1.7882246648762128, "annual_failure_probability": 0.001645304126248363, "last_reading_time": "2025-02-09T00:00:00Z", "inspection_date": "2024-05-06", "next_dig_date": "2024-05-06", "checked_time": "2026-12-23T18:14:59.224037Z"}, "digs": {"inspection_date": "2024-05-06", "urgent_count": 0, "first_reason": "45% of the wall is gone. Allowing for the tool''s error, the chance that it is already past 80% or too weak is over 1 in 10,000. With 1 more feature due here.", "due_dates": ["2024-05-06"], "next_inspection_date": "2029-11-20"}, "pressures": [8.530561279452693, 6.94957], "revision": "16518bbd8243b5e7f2ff3c97519dd751", "basis": "ec2ed2c9474773968a9881497b3c2ecf", "checked_us": 1798049699224037, "holds_until_us": 1798070400000000}');
INSERT INTO "statuses" VALUES(2,'watch',2.8768290453282628627e-04,1798049699448415,'{"status": {"id": "old-line", "name": null, "state": "watch", "reasons": [{"code": "failure_probability", "message": "The chance of failure within a year is 0.00029, over the limit of 0.0001.", "state": "watch"}], "safety_factor_quantile": 2.446784952361153, "annual_failure_probability": 0.0002876829045328263, "last_reading_time": "2025-01-12T00:00:00Z", "inspection_date": "2026-12-01", "next_dig_date": "2030-01-01", "checked_time": "2026-12-23T18:14:59.448415Z"}, "digs": {"inspection_date": "2026-12-01", "urgent_count": 0, "first_reason": "11% of the wall is gone. Growing about 0.3 mm a year, its yearly chance of passing 80% or bursting tops 1 in 10,000 in 2030.", "due_dates": ["2030-01-01", "2031-01-01"], "next_inspection_date": "2032-06-16"}, "pressures": [6.850270087838309, 0], "revision": "d2eec2b6517d669c0378a0774450a81b", "basis": "6f3d56c7036b5defe8d20193f6461481", "checked_us": 1798049699448415, "holds_until_us": 1798070400000000}');
CREATE TABLE summaries (
	segment_key INTEGER NOT NULL, 
	start_us BIGINT NOT NULL, 
	level INTEGER NOT NULL, 
	end_us BIGINT NOT NULL, 
	reading_count BIGINT NOT NULL, 
	content BLOB NOT NULL, 
	PRIMARY KEY (segment_key, start_us, level)
);
CREATE TABLE tag_temperatures (
	segment_key INTEGER NOT NULL, 
	time_us BIGINT NOT NULL, 
	temperature_c DOUBLE NOT NULL, 
	PRIMARY KEY (segment_key, time_us)
)
 WITHOUT ROWID

;
INSERT INTO "tag_temperatures" VALUES(1,1739059200000000,18.5);
CREATE TABLE tags (
	segment_key INTEGER NOT NULL, 
	quantity VARCHAR(20) NOT NULL, 
	tag VARCHAR(200) NOT NULL, 
	PRIMARY KEY (segment_key, quantity)
);
INSERT INTO "tags" VALUES(1,'pressure','PT-1');
INSERT INTO "tags" VALUES(1,'temperature','TT-1');
CREATE TABLE uploads (
	segment_key INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	kind VARCHAR(20) NOT NULL, 
	sha256 VARCHAR(64) NOT NULL, 
	about JSON NOT NULL, 
	first_us BIGINT, 
	last_us BIGINT, 
	is_undone BOOLEAN NOT NULL, 
	undo BLOB, 
	content BLOB, 
	PRIMARY KEY (segment_key, number)
);
INSERT INTO "uploads" VALUES(1,1,'coupons','94d1f2a9634472dc2e5baf1be99b35c900ddc84b0545e980569cfc0ee3834b60','{"name": null, "size_bytes": 45, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": "\t", "sheet": null, "header_row": 1, "columns": {"strength": "Yield strength [MPa]"}, "units": {"strength": "MPa"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": []}, "time": "2026-12-23T18:14:59Z", "stored": 6, "inspection_date": null}',NULL,NULL,0,X'7801358C410AC3201405EFF2D622A6D1907A9552C2C74A2A68949F902C82776F0C74338BC79B39C1BE4472FE037B62C99C680BBB9F522158DD19A9045CDE619554BD118874C022E6F9BE46548183C3B6F9A5F92BA512FD0AFBD2A6BB543D3C1AFBB171BC12429BE1DE9F52BDFFB599294DEE4B1C8367D4FA0364AF2C9B',X'78018BCC4CCD4951282E294ACD4B2FC95088F60D488CE5323135E4323133E23231B6E032B13000F2CD807C4B2E003AA40B56');
INSERT INTO "uploads" VALUES(1,2,'readings','0a1b75ac246a27ce549ec2372af8a6886a63408c2c0c95b364506efa030e7e73','{"name": null, "size_bytes": 1112, "parameters": {"on_conflict": "error"}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"pressure": "pressure [MPa]", "time": "time"}, "units": {"pressure": "MPa"}, "decimal": ".", "date_order": null, "timezone": "UTC", "tags": {}, "unused_columns": []}, "time": "2026-12-23T18:14:59Z", "stored": 39, "inspection_date": null}',1735689600000000,1738972800000000,0,X'78010BF06666D165800045862E6D7EBDFF50C0C920C2505C925A50AC975750C9C820C0B08311A20C464FF60BF50D8864642863A8564F492D4E2E52B75250B7C9B450D751504FCB2F2A294ACC8BCF2F4A490589BB25E614A702C58B33120B52817C0D634B1D4D1D855A05F201174302CFAE995A6C0C0C09D76545404E1BA5890A8700942837F3882E8645393730CA4B327353E34BE191DE00897306188D3DD2D3888B74034AE35C810BB7E305808E2F284A2D2E2E2D4A8DCF2D4884255B98CB61F4E0F5812028F853730B528B124B409E481EBC5E6064D265462D3640A502087342130C886A009718F04224C01B551B28E981620584B98118061A183F03352225447C1A0560BA807403E30626068C44804FB7208AEE2266A0B5E81110E0CD0A2C6318185880F02D90366501F100B6B31205',X'78015D933B4E44310C45FB59050B80A7C4BFD8EC0189820E51504C4181846660FF7890DEF33552BAA3EBD827CEF7C7E7F9FEEB72BE5E7F2EE7BBD7A7E7F7B7130DD28731F3BC8CF1F877EE6D0BD2A9C50899BBEB28C6C862ADB98A4963B4DC8B29B2B5D4A0A621F3218B2BB79085E485C5BCB350E82590997A54CD3990B1AD513567F342B60C72CD0BA518C88117DD3C42E9E8738217DDC289A12678C99C0E819AE0251947D47C13BCDC72A290032FB75EC4A57A695E062B559FD4BC1089D991A3E6656A58146B5E7891D72E1178B16D0649ED048117DBD235EC208117DB24959533022FC926C13B1078C99A115C5E08BC24E3C1307BF34231C019372F62A4353B372F1CC23BA37F7F2C9FF6D8C164CD99461CCE923567CB6D40CDE6CC35E63E5FE69AB36059FB7CC99AB35C41D977295973E6321CEE6BCE5227E9E917A3D2DBF8');
INSERT INTO "uploads" VALUES(1,3,'inspection','6a18de263f7abc1b843f8d404af63179c11058447adf56ee2a3bf0e1496f06d0','{"name": null, "size_bytes": 254, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:14:59Z", "stored": 3, "inspection_date": "2024-05-06"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'7801658D3F0BC23010C5F77C8A2EE2F28624FD4375B52A82E2E0E0503A84F6D462924A9BA21FDF542C54BCE178DC7BF77B59DD39654B0A72536043CAF52D21A387BB05F9ACC09EEC7590C6BBE7BA1AE5715EEAA6BCE3D4B7175512568D31641DE3D8D6AD0F3D4957F80C8B7120A774A09BAE43C2212447CC912C39C7FAE5A8B54A83A5BED33A08087F4EBF369890FF40FF3F21861C1187DFE100DCD91128E53415C543B54F2D7E6BDF73DF4B0D');
INSERT INTO "uploads" VALUES(1,4,'inspection','e0ee5de58dc1c2cb1c00f50611b01c5c10956bb927e92a0a887244dc2f642d09','{"name": null, "size_bytes": 254, "parameters": {"depth_unit": "%"}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:14:59Z", "stored": 3, "inspection_date": "2024-05-06"}',NULL,NULL,0,X'78018D556D6B233710FE2B42705C0B1BE3973897F3B7D2D07EE951680AA52C66D1EDCEDAAAF5B248DAB8D7E0FF7ECF48EB6D72475F4822CB33A399679E79C9B30CD4921E92DC3DCB4E25923BB95EAE6F6F96DB9BE59DAC64473DB5A969FDE860B3A9A44F470A4D4F2A8D81223FFB5187741467329DDCAD2BF9406CB9BA54329EF43010A4CBF9DE047FC6A37A5FC95E1B447B96BD0F56E1856CE31302926B7DA7DD018231F537F71983D156270A9055F88947223C70A331953C92EA00087E11B492AD37A37519D7493BC4963F14A8D9CF908E903C103E45FD660F992177C8C29FF245D4D6B2B8D33129D7321D0FD3152AD6B4C6B727887F7E5B6E8033865E65D3C7E956C9B3EEB2D7DFF8B3380521A3D32943EB18019CBC7989C0DAD781F9EB35DAD18F21E2FBD52F6CE1AFA3565B65AE5470FD1A1F40C75592B4A5BFBC431A85ACA40E1C3F43192375A8EB44572DBFF7D672E9F6D09E5570A80157EA199476CC4329BC721E11352A5F494B31AA03EB7E4155C559235525726E221D55122A90703E89C128ED84A5A48C303EC21481C4E8548C7041DD4EAC04B7CD0249CDF1CECA980616A3450BBD0CF6EB9184415100501CF41345C4106C2DD04A620300DCB2B112D1030689410FF4360A7F76E29BF78BADB0F65BC1D5EDE2427C070BED1C05F187D7C074F6A3E9C44712015C7622792FA2EAE915B04340C7FD7F64D95C00D9E387DF1FFF1BE2844C5EF6E897C178851EC6D875E15313462777BD32912A39047AD2849EE7C2E656C849F340E551A837D55DF50E3ECA14D4F2C3CC3EC8FCA72FB0D7B18986E889E7B62EC15E9C30B88E466361B05D2CABF5928FF562C94A6EECC6F70DD703FAE5E2AE5A2E36F8BBDDCE6A34EFAECE0D391FD095496CB272957DDEB2E33B1CD0E66E40ADDA9343CB14ABF975C5371845FB09AA417DEDFEC2D092D2661ABF99AC5C76D84BB0C2BFECE53ACFB5A43FB1751C260CBCB8F93A4B61DC4E53F3CA431FBC6D7821CE1CDD239355C9248F74D311365CBDBAE714DFF3B17E3725CA1BA3E4B765F9E67A20985149A711CD575E7F95BFF1EEF0AF06A53CC91B0ABCDD5E14EA0B5FE08BF117B6A60598936134AB52EB57D4F1D6B02A9CCACA98566FC7FBA42A0D798B8DCFB4A0F64C864CBE5CB1B38DFA486896F29F63DA7925C5C2CFDF5DD569852DC2FB0D38F0F28B76E3242EFBCBE53301EB3FEA',X'7801658D3F0BC23010C5F77C8A2EE2F28634FD4375B52A82E2E0E0503A84786A3149A54DD18F6F5A2C54BCE178DC7BF77B79D53A6915058529B121E9BA8690D3D3DD836256624FF6D64BE3DD737519E571AE74AD1E3875CD552AC2AA3686AC631CDBAAF1A117E90B8661090EE4A40E74DDB6480542C19170A44BCEB17E3B6AACD46099EFB40E21427FCEBE365828FE81FE7F428C38620EBFA31EB8B3235088692A4E900EA9C56FED0774FD4B0F');
INSERT INTO "uploads" VALUES(2,1,'inspection','9db23241609f93e3796f1f5394b1bebf7a78908fc7e23a76b943f64344a1100a','{"name": null, "size_bytes": 193, "parameters": {}, "file": {"format": "csv", "encoding": "utf-8", "delimiter": ",", "sheet": null, "header_row": 1, "columns": {"kind": "Feature", "depth": "Depth [%]", "length": "Length [mm]", "distance": "Distance [m]", "clock": "O''clock", "surface": "Surface", "width": "Width [mm]"}, "units": {"depth": "%", "length": "mm", "distance": "m", "clock": "hours", "width": "mm"}, "decimal": null, "date_order": null, "timezone": null, "tags": {}, "unused_columns": ["Comment"]}, "time": "2026-12-23T18:14:59Z", "stored": 2, "inspection_date": "2026-12-01"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'780173C92C2E49CC4B4E5588CE8DD5714B4D2C292D4AD571492D28C95088568DD5F149CD4B07317381B2E1992930A6BF7A724E7E72B64E7069515A6272AA8E737E6E6E6A5E099791818E6F6A49628E424E7E71B18EA5918E8EA9818E999581818E6B45496A515E628E0E97259087A4C8D04007A80B88D09419A2AB33C4AE0E00DE1D3BA0');
CREATE INDEX ix_rewrites_segment_key ON rewrites (segment_key);
CREATE INDEX ix_alerts_send_at_us ON alerts (send_at_us);
CREATE INDEX ix_alerts_segment_id ON alerts (segment_id);
CREATE INDEX ix_tags_tag ON tags (tag);
COMMIT;
