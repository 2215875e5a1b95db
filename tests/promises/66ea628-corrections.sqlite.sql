BEGIN TRANSACTION;
CREATE TABLE alerts (
	"key" INTEGER NOT NULL, 
	segment_id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	attempts INTEGER NOT NULL, 
	send_at_us BIGINT, 
	PRIMARY KEY ("key")
);
CREATE TABLE api_keys (
	digest VARCHAR(64) NOT NULL, 
	name VARCHAR(100) NOT NULL, 
	scope VARCHAR(10) NOT NULL, 
	created DATE NOT NULL, 
	revoked DATE, 
	PRIMARY KEY (digest)
);
CREATE TABLE counters (
	name VARCHAR(100) NOT NULL, 
	value BIGINT NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE criteria (
	id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (id)
);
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
INSERT INTO "defects" VALUES(1,'2024-06-03',30,'Metal loss',0,292.153,8.20000000000000062172e-01,NULL,40.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',32,'Metal loss',0,306.129,0.23,NULL,41.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',34,'Metal loss',0,316.858,0.24,NULL,42.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',36,'Metal loss',0,329.713,0.25,NULL,43.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',39,'Metal loss',0,346.616,0.14,NULL,44.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',43,'Metal loss',0,378.673,8.20000000000000062172e-01,NULL,45.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',46,'Metal loss',0,396.979,0.16,NULL,46.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',48,'Metal loss',0,406.972,0.17,NULL,47.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',50,'Metal loss',0,422.34,0.18,NULL,48.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',52,'Metal loss',0,428.674,0.19,NULL,49.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',55,'Metal loss',0,451.002,8.20000000000000062172e-01,NULL,50.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',57,'Metal loss',0,460.587,0.21,NULL,51.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',59,'Metal loss',0,471.28,0.22,NULL,52.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',61,'Metal loss',0,477.177,0.23,NULL,53.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',63,'Metal loss',0,492.62,0.24,NULL,54.0,NULL,NULL);
INSERT INTO "defects" VALUES(1,'2024-06-03',65,'Metal loss',0,497.884,8.20000000000000062172e-01,NULL,55.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',32,'Metal loss',0,298.552,0.24,NULL,42.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',34,'Metal loss',0,311.407,0.25,NULL,43.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',37,'Metal loss',0,328.31,0.14,NULL,44.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',41,'Metal loss',0,360.367,8.20000000000000062172e-01,NULL,45.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',44,'Metal loss',0,378.673,0.16,NULL,46.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',46,'Metal loss',0,388.666,0.17,NULL,47.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',48,'Metal loss',0,404.034,0.18,NULL,48.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',50,'Metal loss',0,410.368,0.19,NULL,49.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',53,'Metal loss',0,432.696,8.20000000000000062172e-01,NULL,50.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',55,'Metal loss',0,442.281,0.21,NULL,51.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',57,'Metal loss',0,452.974,0.22,NULL,52.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',59,'Metal loss',0,458.871,0.23,NULL,53.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',61,'Metal loss',0,474.314,0.24,NULL,54.0,NULL,NULL);
INSERT INTO "defects" VALUES(2,'2024-06-03',63,'Metal loss',0,479.578,8.20000000000000062172e-01,NULL,55.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',30,'Metal loss',0,292.153,8.20000000000000062172e-01,NULL,40.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',32,'Metal loss',0,306.129,0.23,NULL,41.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',34,'Metal loss',0,316.858,0.24,NULL,42.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',36,'Metal loss',0,329.713,0.25,NULL,43.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',39,'Metal loss',0,346.616,0.14,NULL,44.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',43,'Metal loss',0,378.673,8.20000000000000062172e-01,NULL,45.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',46,'Metal loss',0,396.979,0.16,NULL,46.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',48,'Metal loss',0,406.972,0.17,NULL,47.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',50,'Metal loss',0,422.34,0.18,NULL,48.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',52,'Metal loss',0,428.674,0.19,NULL,49.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',55,'Metal loss',0,451.002,8.20000000000000062172e-01,NULL,50.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',57,'Metal loss',0,460.587,0.21,NULL,51.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',59,'Metal loss',0,471.28,0.22,NULL,52.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',61,'Metal loss',0,477.177,0.23,NULL,53.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',63,'Metal loss',0,492.62,0.24,NULL,54.0,NULL,NULL);
INSERT INTO "defects" VALUES(4,'2024-06-03',65,'Metal loss',0,497.884,8.20000000000000062172e-01,NULL,55.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',32,'Metal loss',0,298.552,0.24,NULL,42.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',34,'Metal loss',0,311.407,0.25,NULL,43.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',37,'Metal loss',0,328.31,0.14,NULL,44.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',41,'Metal loss',0,360.367,8.20000000000000062172e-01,NULL,45.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',44,'Metal loss',0,378.673,0.16,NULL,46.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',46,'Metal loss',0,388.666,0.17,NULL,47.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',48,'Metal loss',0,404.034,0.18,NULL,48.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',50,'Metal loss',0,410.368,0.19,NULL,49.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',53,'Metal loss',0,432.696,8.20000000000000062172e-01,NULL,50.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',55,'Metal loss',0,442.281,0.21,NULL,51.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',57,'Metal loss',0,452.974,0.22,NULL,52.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',59,'Metal loss',0,458.871,0.23,NULL,53.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',61,'Metal loss',0,474.314,0.24,NULL,54.0,NULL,NULL);
INSERT INTO "defects" VALUES(5,'2024-06-03',63,'Metal loss',0,479.578,8.20000000000000062172e-01,NULL,55.0,NULL,NULL);
INSERT INTO "defects" VALUES(7,'2024-06-03',2,'Metal loss',0,100.0,0.6,NULL,400.0,NULL,NULL);
INSERT INTO "defects" VALUES(8,'2024-06-03',2,'Metal loss',0,100.0,0.6,NULL,400.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',32,'Metal loss',0,298.552,0.24,NULL,42.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',34,'Metal loss',0,311.407,0.25,NULL,43.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',37,'Metal loss',0,328.31,0.14,NULL,44.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',41,'Metal loss',0,360.367,8.20000000000000062172e-01,NULL,45.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',44,'Metal loss',0,378.673,0.16,NULL,46.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',46,'Metal loss',0,388.666,0.17,NULL,47.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',48,'Metal loss',0,404.034,0.18,NULL,48.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',50,'Metal loss',0,410.368,0.19,NULL,49.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',53,'Metal loss',0,432.696,8.20000000000000062172e-01,NULL,50.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',55,'Metal loss',0,442.281,0.21,NULL,51.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',57,'Metal loss',0,452.974,0.22,NULL,52.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',59,'Metal loss',0,458.871,0.23,NULL,53.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',61,'Metal loss',0,474.314,0.24,NULL,54.0,NULL,NULL);
INSERT INTO "defects" VALUES(9,'2024-06-03',63,'Metal loss',0,479.578,8.20000000000000062172e-01,NULL,55.0,NULL,NULL);
CREATE TABLE dropped (
	segment_key INTEGER NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key)
);
CREATE TABLE events (
	"key" INTEGER NOT NULL, 
	segment_key INTEGER NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY ("key")
);
INSERT INTO "events" VALUES(1,1,'{"time":"2026-12-24T15:56:01.776304Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(2,1,'{"time":"2026-12-24T15:56:01.815190Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(3,1,'{"time":"2026-12-24T15:56:01.823869Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO "events" VALUES(4,1,'{"time":"2026-12-24T15:56:01.847614Z","key":null,"key_id":null,"action":"measured","message":"Stored field measurements for row 46 of the inspection of 2024-06-03.","details":{"measurements":[{"inspection_date":"2024-06-03","row":46,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":388.666}],"replaced":[]}}');
INSERT INTO "events" VALUES(5,1,'{"time":"2026-12-24T15:56:01.874575Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO "events" VALUES(6,2,'{"time":"2026-12-24T15:56:01.890179Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(7,2,'{"time":"2026-12-24T15:56:01.913228Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(8,2,'{"time":"2026-12-24T15:56:01.936358Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO "events" VALUES(9,2,'{"time":"2026-12-24T15:56:01.943041Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO "events" VALUES(10,2,'{"time":"2026-12-24T15:56:01.961467Z","key":null,"key_id":null,"action":"measured","message":"Stored field measurements for row 48 of the inspection of 2024-06-03.","details":{"measurements":[{"inspection_date":"2024-06-03","row":48,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":406.972}],"replaced":[]}}');
INSERT INTO "events" VALUES(11,2,'{"time":"2026-12-24T15:56:01.975916Z","key":null,"key_id":null,"action":"upload_undone","message":"Undid upload 2, of inspection.","details":{"upload":2,"sha256":"2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b"}}');
INSERT INTO "events" VALUES(12,3,'{"time":"2026-12-24T15:56:01.987046Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(13,3,'{"time":"2026-12-24T15:56:02.008683Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(14,3,'{"time":"2026-12-24T15:56:02.014672Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO "events" VALUES(15,3,'{"time":"2026-12-24T15:56:02.023516Z","key":null,"key_id":null,"action":"inspection_deleted","message":"Deleted the inspection of 2024-06-03.","details":{"inspection_date":"2024-06-03"}}');
INSERT INTO "events" VALUES(16,4,'{"time":"2026-12-24T15:56:02.030733Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(17,4,'{"time":"2026-12-24T15:56:02.048376Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(18,4,'{"time":"2026-12-24T15:56:02.054234Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO "events" VALUES(19,4,'{"time":"2026-12-24T15:56:02.063069Z","key":null,"key_id":null,"action":"inspection_deleted","message":"Deleted the inspection of 2024-06-03.","details":{"inspection_date":"2024-06-03"}}');
INSERT INTO "events" VALUES(20,4,'{"time":"2026-12-24T15:56:02.088637Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 16 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO "events" VALUES(21,5,'{"time":"2026-12-24T15:56:02.094519Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(22,5,'{"time":"2026-12-24T15:56:02.110215Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(23,5,'{"time":"2026-12-24T15:56:02.122765Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":378.2,"form":",.1f"}," to ",{"kind":"distance","value":379.2,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null},"replaced":null}}');
INSERT INTO "events" VALUES(24,5,'{"time":"2026-12-24T15:56:02.132039Z","key":null,"key_id":null,"action":"upload_undone","message":"Undid upload 1, of inspection.","details":{"upload":1,"sha256":"657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a"}}');
INSERT INTO "events" VALUES(25,5,'{"time":"2026-12-24T15:56:02.148724Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":2}}');
INSERT INTO "events" VALUES(26,6,'{"time":"2026-12-24T15:56:02.154123Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(27,6,'{"time":"2026-12-24T15:56:02.163423Z","key":null,"key_id":null,"action":"repair_recorded","message":{"$message":["Recorded the repair ","r",", from ",{"kind":"distance","value":359.9,"form":",.1f"}," to ",{"kind":"distance","value":360.9,"form":",.1f"},"."]},"details":{"written":{"kind":"steel_sleeve","from_m":359.9,"to_m":360.9,"date":"2024-09-02","inspection_date":null,"note":null},"replaced":null}}');
INSERT INTO "events" VALUES(28,7,'{"time":"2026-12-24T15:56:02.170664Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(29,7,'{"time":"2026-12-24T15:56:02.185192Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 1 defect.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(30,7,'{"time":"2026-12-24T15:56:02.201243Z","key":null,"key_id":null,"action":"reviewed","message":"Accepted row 2 of the inspection of 2024-06-03: Synthetic","details":{"decision":"accept","note":"Synthetic","due_date":null,"rows":[2],"inspection_date":"2024-06-03"}}');
INSERT INTO "events" VALUES(31,8,'{"time":"2026-12-24T15:56:02.206480Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(32,8,'{"time":"2026-12-24T15:56:02.221581Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 1 defect.","details":{"inspection_date":"2024-06-03","upload":1}}');
INSERT INTO "events" VALUES(33,8,'{"time":"2026-12-24T15:56:02.240356Z","key":null,"key_id":null,"action":"reviewed","message":"Accepted row 2 of the inspection of 2024-06-03: Synthetic","details":{"decision":"accept","note":"Synthetic","due_date":null,"rows":[2],"inspection_date":"2024-06-03"}}');
INSERT INTO "events" VALUES(34,8,'{"time":"2026-12-24T15:56:02.246744Z","key":null,"key_id":null,"action":"segment_changed","message":"Changed its pipe.","details":{"written":{"pipe":{"grade":"X60","maop_mpa":9.2,"outside_diameter_mm":610,"wall_thickness_mm":9.5}},"replaced":{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5}}}}');
INSERT INTO "events" VALUES(35,9,'{"time":"2026-12-24T15:56:02.255312Z","key":null,"key_id":null,"action":"segment_created","message":"Created it.","details":{"written":{"assumptions":{"class_location":1,"stretches":[{"class_location":3,"from_m":90,"to_m":110}]},"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}}}');
INSERT INTO "events" VALUES(36,9,'{"time":"2026-12-24T15:56:02.275413Z","key":null,"key_id":null,"action":"inspection_stored","message":"Stored the inspection of 2024-06-03, with 14 defects.","details":{"inspection_date":"2024-06-03","upload":1}}');
CREATE TABLE inspections (
	segment_key INTEGER NOT NULL, 
	date DATE NOT NULL, 
	receipt JSON NOT NULL, details BLOB, 
	PRIMARY KEY (segment_key, date)
);
INSERT INTO "inspections" VALUES(1,'2024-06-03','{"date":"2024-06-03","defect_count":16,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","16 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 16 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}',X'7801D556DB6EDB3810FD95859E8901C9E1F0D25F290A43B0E8441B590A2CA5D945E07FDF43D95C29411FB645FAB086210D8773E7CCA1DE9A2E9FF271999B2F6FCD9F533F2ECD97AF4DA37EE6FF4D35F3CBE5D41E73D1CD7F2DF932B6036CFC0F48C47E9CCEE77CCBFBB95FFEB01A91AF84A984AD0457C255422AE12B112A112B91EE0457CB5C2D73B5CCD53257CB2C0D623B5DA6F3E1350FDDE18CDA5A12EFD2F60B413179F17AFB79706C301BC38812B2D66D1CE79521EFCDDE4E508E9C0D1B2B15D349FC8EC3AB9EB13B5612E871D84909C3B878DE84BC2B42C23B7FD1C2B888DE842252419866672942CF50F0BBC80D0C452F5B2A3AAD22BB0298E4CB910ED3F1E9D0E50714CD584D5AB12E4F94A1D0BCD266E3DF76776C13CBE64DF54ECBCA59F9551C1C387BEDBBE5F1705E0FA8C8ACFE3EE501E343BBF4CB4B97EFC98C2FC3A03EEF511C4CE3C3EFF5D0E567D46799867C69C7633E4CA7C36B3B0C389ACF4B64AD09B2E96714AAB86B97C390DBB9A0D9A91DE6AC7EDB135EF390BFE39CA6719DD2CFCEEA8A160302AC08DDF5F3B216B1749B89C4DA2B9BC8D8A83850C0683B47295925967432CA63888351C1937351C5403A06952239EF94D19182C5505B43CC41190674B055064362216D608313E6591249827CD03086FD904817BD64C86A41BF1B72E294C54059B178270A312A6B3D10046F761434F69DC01FD6E2C91BA3AC0F889F954574BED889F0033DD6965C60C506208170D9029B62C2D80A792047C910EE18E1011D147B8754211E1CC216C591C968A825469856392DC49294338192670598237877A89730D80EB501FC096A038473DE932E5241C819BC51B32040B0E4A11595684F51020EFD172FCB9FBA597F4DF81B3AE6DC5E9ED0315F4B778EDDBC36E6BD5FB6142ED3CB823BFBAD79D75645E55D4383F101860AE7036E14A7D3F2982F6B9F5EA6D7FABE05F1D48FDD8DC288CE43CEDFF37DFDD1F76D7E379080AF1B6B45D8E2398F0F1570B12C5872581EFBE3D39867245A2603ECF9FC3716CF6D595D5553FCDFEBD1E1B2BFA304BC747D7BCEF862B969EDF6AAA12E2F6D3FACD9D4232FE6FFFDE0C162FB82C0E2FD955D7677971196BBEB02ABFF50D89AFF8F1014167E0479607F38C2EBF5FA0FE6BECB42');
INSERT INTO "inspections" VALUES(2,'2024-06-03','{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}',X'7801CD56DB6EDB300CFD95C1CF02A1FBA5BF521486112BAD17C72E6CA7D950E4DF77E444B11BF4A1433A6041209394441ED1E491DF8B3A6EE3661A8B87F7E267DF7453F1F05814EC6BFF27568C87615B6D62DA157F4D71E8AA16BBFF2B112837FD7E1FCF677B6DA61F5202E32CA82CE82C982CD82CB82CF82C848BA078164416B267953DABEC59990248B643BF2F8FB1ADCB3D72A6483AC1AF3F6198212955B8FE7C304C90B5E26A09CE39A6494BB79882638A82B12B8BB2699F902B135C6952CE5DC3713E7B37562F26293456192517930AF06E0C5F5C79400050B10AE87502EAEC0A3B9CC095B76671C5C3BCC82CAEAC74E9FDB4FD6657D6F11939919A13674AA5518A59E6EBF16A163E99859CC7B36C16592D9B10E0D8D4D34BB94F399FD7DF3BC0655B4DCD74A8E3057677685B76EF90DCF6DDF3BFF05BC7576460EADB3854DD2696FDB63C566D8B84DC0B7A3E359037235291825453D9C66A4C54B2ADDA31B26F1D1129B6F10DD9EFBBB989BE07FF094582B69C89B06EC6694E52AA97B9A43879299908A4359396ACB7A850721E2D65D09EE85B4F424B663D8C82A11A85F12C70F429135C11578209A12948F4A51414925D69E2DE31A10549EF993012AE306F39394C3B493EA061BC826B4C87B4CD32C905692FF1F4640D9EC2920A9E49E9100DBAF2A4B861527B0A60060968A00106A64118CC7B4DC2C21ED0C2C0AAB825C4604A3852E87E95CE87780AF0340EA170420798CA180A890B2C9A9A639FD3E404F2E01D7183FD21000FB809B83C078B205B5229A6255263A1039783AA1DB9B4CC38121C4F9B921A98768EBC0063780FB21178CB7F7D1D7DF1D6BA7FD9138A655F0D3B14CB632AC7AE1EE74A4CA5B2E01FFAC3848BF1BDF8504E69FD87F285E1864A92E5860552C47E7A89C35C9F437FCCCF33825DD3D567094D38B631BEC58B7E1BFBDCA14BF323D6D93473638A1CBBE74C9550134794D34BB3D97571C4295347C03CEE7F4379AD927662458A7F49468D7BF6C203885237D53EE2B3E0BC6B35971DD571AA9A763E4D7EDFC9FDF5AB02CA727943F9787FA6D9D5D5017545F4D0BE90D87CFECF98111E3E2335986F5EE1E974FA03D7359E47');
INSERT INTO "inspections" VALUES(4,'2024-06-03','{"date":"2024-06-03","defect_count":16,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","16 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 16 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}',X'7801D556DB6EDB3810FD95859E8901C9E1F0D25F290A43B0E8441B590A2CA5D945E07FDF43D95C29411FB645FAB086210D8773E7CCA1DE9A2E9FF271999B2F6FCD9F533F2ECD97AF4DA37EE6FF4D35F3CBE5D41E73D1CD7F2DF932B6036CFC0F48C47E9CCEE77CCBFBB95FFEB01A91AF84A984AD0457C255422AE12B112A112B91EE0457CB5C2D73B5CCD53257CB2C0D623B5DA6F3E1350FDDE18CDA5A12EFD2F60B413179F17AFB79706C301BC38812B2D66D1CE79521EFCDDE4E508E9C0D1B2B15D349FC8EC3AB9EB13B5612E871D84909C3B878DE84BC2B42C23B7FD1C2B888DE842252419866672942CF50F0BBC80D0C452F5B2A3AAD22BB0298E4CB910ED3F1E9D0E50714CD584D5AB12E4F94A1D0BCD266E3DF76776C13CBE64DF54ECBCA59F9551C1C387BEDBBE5F1705E0FA8C8ACFE3EE501E343BBF4CB4B97EFC98C2FC3A03EEF511C4CE3C3EFF5D0E567D46799867C69C7633E4CA7C36B3B0C389ACF4B64AD09B2E96714AAB86B97C390DBB9A0D9A91DE6AC7EDB135EF390BFE39CA6719DD2CFCEEA8A160302AC08DDF5F3B216B1749B89C4DA2B9BC8D8A83850C0683B47295925967432CA63888351C1937351C5403A06952239EF94D19182C5505B43CC41190674B055064362216D608313E6591249827CD03086FD904817BD64C86A41BF1B72E294C54059B178270A312A6B3D10046F761434F69DC01FD6E2C91BA3AC0F889F954574BED889F0033DD6965C60C506208170D9029B62C2D80A792047C910EE18E1011D147B8754211E1CC216C591C968A825469856392DC49294338192670598237877A89730D80EB501FC096A038473DE932E5241C819BC51B32040B0E4A11595684F51020EFD172FCB9FBA597F4DF81B3AE6DC5E9ED0315F4B778EDDBC36E6BD5FB6142ED3CB823BFBAD79D75645E55D4383F101860AE7036E14A7D3F2982F6B9F5EA6D7FABE05F1D48FDD8DC288CE43CEDFF37DFDD1F76D7E379080AF1B6B45D8E2398F0F1570B12C5872581EFBE3D39867245A2603ECF9FC3716CF6D595D5553FCDFEBD1E1B2BFA304BC747D7BCEF862B969EDF6AAA12E2F6D3FACD9D4232FE6FFFDE0C162FB82C0E2FD955D7677971196BBEB02ABFF50D89AFF8F1014167E0479607F38C2EBF5FA0FE6BECB42');
INSERT INTO "inspections" VALUES(5,'2024-06-03','{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":2,"dry_run":false,"preview":null,"checks":[]}',X'7801CD56DB6EDB300CFD95C1CF02A1FBA5BF521486112BAD17C72E6CA7D950E4DF77E444B11BF4A1433A6041209394441ED1E491DF8B3A6EE3661A8B87F7E267DF7453F1F05814EC6BFF27568C87615B6D62DA157F4D71E8AA16BBFF2B112837FD7E1FCF677B6DA61F5202E32CA82CE82C982CD82CB82CF82C848BA078164416B267953DABEC59990248B643BF2F8FB1ADCB3D72A6483AC1AF3F6198212955B8FE7C304C90B5E26A09CE39A6494BB79882638A82B12B8BB2699F902B135C6952CE5DC3713E7B37562F26293456192517930AF06E0C5F5C79400050B10AE87502EAEC0A3B9CC095B76671C5C3BCC82CAEAC74E9FDB4FD6657D6F11939919A13674AA5518A59E6EBF16A163E99859CC7B36C16592D9B10E0D8D4D34BB94F399FD7DF3BC0655B4DCD74A8E3057677685B76EF90DCF6DDF3BFF05BC7576460EADB3854DD2696FDB63C566D8B84DC0B7A3E359037235291825453D9C66A4C54B2ADDA31B26F1D1129B6F10DD9EFBBB989BE07FF094582B69C89B06EC6694E52AA97B9A43879299908A4359396ACB7A850721E2D65D09EE85B4F424B663D8C82A11A85F12C70F429135C11578209A12948F4A51414925D69E2DE31A10549EF993012AE306F39394C3B493EA061BC826B4C87B4CD32C905692FF1F4640D9EC2920A9E49E9100DBAF2A4B861527B0A60060968A00106A64118CC7B4DC2C21ED0C2C0AAB825C4604A3852E87E95CE87780AF0340EA170420798CA180A890B2C9A9A639FD3E404F2E01D7183FD21000FB809B83C078B205B5229A6255263A1039783AA1DB9B4CC38121C4F9B921A98768EBC0063780FB21178CB7F7D1D7DF1D6BA7FD9138A655F0D3B14CB632AC7AE1EE74A4CA5B2E01FFAC3848BF1BDF8504E69FD87F285E1864A92E5860552C47E7A89C35C9F437FCCCF33825DD3D567094D38B631BEC58B7E1BFBDCA14BF323D6D93473638A1CBBE74C9550134794D34BB3D97571C4295347C03CEE7F4379AD927662458A7F49468D7BF6C203885237D53EE2B3E0BC6B35971DD571AA9A763E4D7EDFC9FDF5AB02CA727943F9787FA6D9D5D5017545F4D0BE90D87CFECF98111E3E2335986F5EE1E974FA03D7359E47');
INSERT INTO "inspections" VALUES(7,'2024-06-03','{"date":"2024-06-03","defect_count":1,"other_features":{},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","1 defect",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 1 defect, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}',X'78018D52CB6E833010FC179FA32A3954AAF22B55645978212E6B3BB24D6815F1EF9DE55108CAA1176087F1CECE781FCA524D55C9EAFC505FD185A2CE9F4A5D0E2A77A936154949DF8552302C7015BDA789C5313402D5297ADD135BEDC10E1DB3F03856ADB6D4003A7D1CDF8EC07A67CB557B61BD4F089BE24A676926CE67A5F10BD8D20DC74B644A2654A463AD7BC3BC6ABA8C3EC2314533992C5E6AC399A04D4C7788C5B00E3960224C3D5AB72E97B1A90C07FA12C505246F520B92C0146C1E1B9C8E3070189F8053EC0A927AA87D9B675530778605D99915C558AE94C6B952EC97F73441EB829DBEE03633D19DE67AAF3D45B18604AD091A2F40942934CB7DA0942C75B9BAAA0D94E1724E22FB1F143723A2184DF4E7302CF6600E1C2AD6194FD89369B8CDBFA591A5621C8F6EFED2DDAE194658970BC5F35AC9DFCD4AA1DC6C13AA7F04BBF87FB541E8F06A7B00EFAE7018865F9F201C4B');
INSERT INTO "inspections" VALUES(8,'2024-06-03','{"date":"2024-06-03","defect_count":1,"other_features":{},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","1 defect",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 1 defect, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}',X'78018D52CB6E833010FC179FA32A3954AAF22B55645978212E6B3BB24D6815F1EF9DE55108CAA1176087F1CECE781FCA524D55C9EAFC505FD185A2CE9F4A5D0E2A77A936154949DF8552302C7015BDA789C5313402D5297ADD135BEDC10E1DB3F03856ADB6D4003A7D1CDF8EC07A67CB557B61BD4F089BE24A676926CE67A5F10BD8D20DC74B644A2654A463AD7BC3BC6ABA8C3EC2314533992C5E6AC399A04D4C7788C5B00E3960224C3D5AB72E97B1A90C07FA12C505246F520B92C0146C1E1B9C8E3070189F8053EC0A927AA87D9B675530778605D99915C558AE94C6B952EC97F73441EB829DBEE03633D19DE67AAF3D45B18604AD091A2F40942934CB7DA0942C75B9BAAA0D94E1724E22FB1F143723A2184DF4E7302CF6600E1C2AD6194FD89369B8CDBFA591A5621C8F6EFED2DDAE194658970BC5F35AC9DFCD4AA1DC6C13AA7F04BBF87FB541E8F06A7B00EFAE7018865F9F201C4B');
INSERT INTO "inspections" VALUES(9,'2024-06-03','{"date":"2024-06-03","defect_count":14,"other_features":{"Girth weld":49},"skipped":0,"skipped_rows":[],"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"warnings":[{"code":"wall_assumed","message":{"$message":["The listing gives no wall for ","14 defects",", so the pipe''s own (",{"kind":"size","value":9.5,"form":"g"},") stands. A thinner joint would be rated too safe."]}},{"code":"grade_assumed","message":"The listing gives no grade or SMYS for 14 defects, so the pipe''s own stands."}],"upload":1,"dry_run":false,"preview":null,"checks":[]}',X'7801CD56DB6EDB300CFD95C1CF02A1FBA5BF521486112BAD17C72E6CA7D950E4DF77E444B11BF4A1433A6041209394441ED1E491DF8B3A6EE3661A8B87F7E267DF7453F1F05814EC6BFF27568C87615B6D62DA157F4D71E8AA16BBFF2B112837FD7E1FCF677B6DA61F5202E32CA82CE82C982CD82CB82CF82C848BA078164416B267953DABEC59990248B643BF2F8FB1ADCB3D72A6483AC1AF3F6198212955B8FE7C304C90B5E26A09CE39A6494BB79882638A82B12B8BB2699F902B135C6952CE5DC3713E7B37562F26293456192517930AF06E0C5F5C79400050B10AE87502EAEC0A3B9CC095B76671C5C3BCC82CAEAC74E9FDB4FD6657D6F11939919A13674AA5518A59E6EBF16A163E99859CC7B36C16592D9B10E0D8D4D34BB94F399FD7DF3BC0655B4DCD74A8E3057677685B76EF90DCF6DDF3BFF05BC7576460EADB3854DD2696FDB63C566D8B84DC0B7A3E359037235291825453D9C66A4C54B2ADDA31B26F1D1129B6F10DD9EFBBB989BE07FF094582B69C89B06EC6694E52AA97B9A43879299908A4359396ACB7A850721E2D65D09EE85B4F424B663D8C82A11A85F12C70F429135C11578209A12948F4A51414925D69E2DE31A10549EF993012AE306F39394C3B493EA061BC826B4C87B4CD32C905692FF1F4640D9EC2920A9E49E9100DBAF2A4B861527B0A60060968A00106A64118CC7B4DC2C21ED0C2C0AAB825C4604A3852E87E95CE87780AF0340EA170420798CA180A890B2C9A9A639FD3E404F2E01D7183FD21000FB809B83C078B205B5229A6255263A1039783AA1DB9B4CC38121C4F9B921A98768EBC0063780FB21178CB7F7D1D7DF1D6BA7FD9138A655F0D3B14CB632AC7AE1EE74A4CA5B2E01FFAC3848BF1BDF8504E69FD87F285E1864A92E5860552C47E7A89C35C9F437FCCCF33825DD3D567094D38B631BEC58B7E1BFBDCA14BF323D6D93473638A1CBBE74C9550134794D34BB3D97571C4295347C03CEE7F4379AD927662458A7F49468D7BF6C203885237D53EE2B3E0BC6B35971DD571AA9A763E4D7EDFC9FDF5AB02CA727943F9787FA6D9D5D5017545F4D0BE90D87CFECF98111E3E2335986F5EE1E974FA03D7359E47');
CREATE TABLE layouts (
	id VARCHAR(20) NOT NULL, 
	segment_key INTEGER, 
	document JSON NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE measurements (
	segment_key INTEGER NOT NULL, 
	date DATE NOT NULL, 
	"row" INTEGER NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key, date, "row")
);
INSERT INTO "measurements" VALUES(1,'2024-06-03',46,'{"inspection_date":"2024-06-03","row":46,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":388.666}');
INSERT INTO "measurements" VALUES(2,'2024-06-03',48,'{"inspection_date":"2024-06-03","row":48,"depth_of_wall":0.7,"length_mm":null,"std_of_wall":0.02,"note":null,"distance_m":406.972}');
CREATE TABLE pipemargin_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT pipemargin_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "pipemargin_version" VALUES('0010');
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
CREATE TABLE repairs (
	segment_key INTEGER NOT NULL, 
	id VARCHAR(100) NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key, id)
);
INSERT INTO "repairs" VALUES(1,'r','{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO "repairs" VALUES(2,'r','{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO "repairs" VALUES(3,'r','{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO "repairs" VALUES(4,'r','{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO "repairs" VALUES(5,'r','{"kind":"steel_sleeve","from_m":378.2,"to_m":379.2,"date":"2024-09-02","inspection_date":"2024-06-03","note":null}');
INSERT INTO "repairs" VALUES(6,'r','{"kind":"steel_sleeve","from_m":359.9,"to_m":360.9,"date":"2024-09-02","inspection_date":null,"note":null}');
CREATE TABLE reviews (
	segment_key INTEGER NOT NULL, 
	date DATE NOT NULL, 
	"row" INTEGER NOT NULL, 
	document JSON NOT NULL, 
	PRIMARY KEY (segment_key, date, "row")
);
INSERT INTO "reviews" VALUES(7,'2024-06-03',2,'{"inspection_date":"2024-06-03","row":2,"decision":"accept","note":"Synthetic","due_date":null,"date":"2026-12-24","reviewer":null,"reviewed":{"kind":"metal_loss","distance_m":100.0,"depth_of_wall":0.6,"depth_of_diameter":null,"length_mm":400.0,"has_damage":false}}');
INSERT INTO "reviews" VALUES(8,'2024-06-03',2,'{"inspection_date":"2024-06-03","row":2,"decision":"accept","note":"Synthetic","due_date":null,"date":"2026-12-24","reviewer":null,"reviewed":{"kind":"metal_loss","distance_m":100.0,"depth_of_wall":0.6,"depth_of_diameter":null,"length_mm":400.0,"has_damage":false}}');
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
INSERT INTO "secrets" VALUES('build','7e9f6dc072dfe3be15a70b223b4a9e36');
CREATE TABLE seen_tags (
	tag VARCHAR(200) NOT NULL, 
	last_value VARCHAR(100) NOT NULL, 
	time_us BIGINT NOT NULL, 
	value_count BIGINT NOT NULL, 
	PRIMARY KEY (tag)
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
INSERT INTO "segments" VALUES(1,'replaced','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','2af9d5d68dd69101a806e7284099137e',0,'ed936b7cacd73300955d79a731a25391',1798127761767900,0);
INSERT INTO "segments" VALUES(2,'undone','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','124ce0e4446380da85c515434cbe147a',0,'bd1f87ea32f0f41cc909c51c4fce5e85',1798127761889063,0);
INSERT INTO "segments" VALUES(3,'deleted','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','b3b567c59b686541339c40e69f3a9f37',0,'5c375f0e9fef2cc192708c3b13cef386',1798127761986004,0);
INSERT INTO "segments" VALUES(4,'deleted-and-shifted','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','1460ccf4010a2652d6815494e305db9a',0,'a2a24c810fb990dcb6c11188932de52a',1798127762029764,0);
INSERT INTO "segments" VALUES(5,'undone-and-sent-again','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','338ab450ef561076f8dbe8c3a6eec303',0,'23f29223639d53955414cf762d694b81',1798127762093681,0);
INSERT INTO "segments" VALUES(6,'uninspected','{"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','acf82390e2c8c01a66dfd7ae7eb44e23',0,'9855fdd0f01df96cc67a8c38b9c3a251',1798127762153321,0);
INSERT INTO "segments" VALUES(7,'accepted','{"pipe":{"grade":"X60","maop_mpa":5.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','3c0d1afb84a2f5b22cb014f47e9d3fe0',0,'212f7d9156c6f2d53558e57f7e32bef3',1798127762169621,0);
INSERT INTO "segments" VALUES(8,'raised','{"pipe":{"grade":"X60","maop_mpa":9.2,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','6854add91d3fad32677d55ceb1445a17',0,'77d940ef772f985e32a326eb05d10489',1798127762205626,0);
INSERT INTO "segments" VALUES(9,'town','{"assumptions":{"class_location":1,"stretches":[{"class_location":3,"from_m":90,"to_m":110}]},"pipe":{"grade":"X60","maop_mpa":7.5,"outside_diameter_mm":610,"wall_thickness_mm":9.5},"strength":{"normative_mpa":415.0,"cov":0.035,"law":"lognormal"}}','648e3e483446f719ae432bd5d35d6a9d',0,'ca0ff5172e507687f923179c3d1909ac',1798127762254219,0);
CREATE TABLE set_aside (
	"key" INTEGER NOT NULL, 
	time_us BIGINT NOT NULL, 
	about JSON NOT NULL, 
	payload BLOB NOT NULL, is_minor BOOLEAN DEFAULT 0 NOT NULL, 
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
CREATE TABLE subscriptions (
	listener TEXT NOT NULL, 
	topics JSON NOT NULL, 
	PRIMARY KEY (listener)
);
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
CREATE TABLE tags (
	segment_key INTEGER NOT NULL, 
	quantity VARCHAR(20) NOT NULL, 
	tag VARCHAR(200) NOT NULL, unit VARCHAR(40), 
	PRIMARY KEY (segment_key, quantity)
);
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
INSERT INTO "uploads" VALUES(1,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:01Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
INSERT INTO "uploads" VALUES(1,2,'inspection','2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b','{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:01Z","stored":16,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801D557DD6FDB3610FF57046245378025445214A9BC0D2BB697157BE88061300243B3685B8B3E0C7DC46B83FCEFFD1D65D94AE0870E4981CD094EC7137977BC6F3DB0CE6F7C7918D8CD032BF2C1B31BA66295BC8BD377B1669C157EEB37C37AD38E0DF6C884B376D8FB6EBDF5F93076BEA773BF94DDB08F8EBE2AD84D923D72D6DF958783C72A3EE3EBAE3D62F3EA96B36D5941CC03DBB65D9D8329DBF4F790E49B4D5B94CD0E8471D8BE73417855D6E5E03BD038FEFABDF738D08C55C5D9DEE70514015FE8C5D9A6ADC6BA09FADC950D64B39F2715039FC3B007E5BDC7335ABDB905ADF2CD2E107F0D48B4AA6B2217653FE4CD86ECF0FE84E215BDD9B475EDC908ECA713065AD56EEE40F9EDED8441C5B1DBE6E1F8C713C6D9B12C82A43FE839098291C6A61C82BA056905266F965AD5F5536568394BDBB763D7633DF3C55EF02BFCA6ACF30A8C041D852FD76D070BCDF61ACADA7F6E1BDC6CB2DF90EF487CD064EC7D011F9F2CB8BA05F198770DBC413E7BC0DD0BB2C831AFAA75DEF7630DE77256FBBECF77C197DF9DF115FB7DEFA30AB6C3E96857DEFB3E6ADA888E46F07884733289A6B0A24BF0A86F23845474280FFE6D1FB5C726FA9EF10776F2625F7EF6D8769F57232465C220801038D06647B7FE21227F15BD887E0497B2697C17FDDD96CD101DDBB12AA2BF7CD4C1144534B46DD4E75B2FD8EDE323D89FAEB4EB1045D7EE74FD1A617B846B7CFCF0E7C7709FCB65AEDDE4A41C7BBC85C30F559B233011AC45F769DD8D0DBBD9E655EF393B74FEBEF408E4C9359BBDDFDC91E5C911B3A9903121D6575A719D706D79227992F024E589E326E6467363B8B1DC643C953CD590391971C53EF821AFA2AAEDC9E4FF9305D42FFB755F797F4FB56435D9EA552144CC09BF4648AD54E68431B0AF9422892DD7CA092DB94E63A1532CAD13A9D55C3B3C53D83D4E440C5F2492DE3B9E6825D20CF44409E5E01DA34466F1DE38E12CD636013BAC2DE2D83A924EB9BF6EB76BCA0F28100B95700003808DB1702A5EFE24D1530296802390015CD9A668AF520434816BDCCE1AA084DCAC42F0BD1480E5545AD781272C11C32E04602B5882404AC0127004320013139004E884A113864E189C00CF507A90E09BBB065567E2FD5255393100EFBEFE048E87FCD54CF0488E1DF2B23AD5776AA1010D95096218B2F0ABFE49BBB9A3AC98FF07BDB0418D47B7FC2FA1D0F2DC1D57EC500E9152D031203444042499113323E98CD819A1A61F36672744C733226764E6AC67CE7AE6AC0D8326DBAEADD7348C848CD6425979C920890289A4D0D9F9E732C325B2599E2999B5A8AD2251F642CA90FC2233E982A2533A27D582045648706B2FF2E2C0DDA4C985A4A80008A31789AD33703726BEB07250018ACA85409790A2365DE80E2660E55273E11E676193B9B04A9525FFD0A4B22E3CC6AB954A28D9B426A850BA80C74B78264B4764A9029CF090A7137D710802C23032E565D8FF520096553E94C388F63CA9FD5AE95EB5CDEE5BF09D6AF9D056BEA3097251D55F4B73B4C349483EAC2B9FF71846BF5157F495BF87F5DB2624D1EBE8FF8820415A4E35F1345B07F621BCA887292E33819146A5227529225458879432484FE4AD4347543C75204A8E6894C6F12C469E7219A35DA04F4B99884C212F951419D1353A88B35C2612FDD87189DE427D5BA29F5BBCB64AB80C09E33458E37546C752AE62747FA7F0449BC7348034143A735C290B69586B4C05B1E10AED2B436550500D6580A3D2400CDEBB044D1AF40C290C5D759CA255636C9036B47F4DF7833C0DF5301A609A33B8132A0C7A5D46B5204552C7388771C1A2DB6B875E89E90E990F7D509BA0978B69ECC8D0DB354F30A5C8146BE885E924416BB5B4CD582131C42429193543C7B5C249540C4C2FC64824D8BF6E475FD9B55EBE8D06DF3AEFA62198BE0D0B7468443B85CA45FFAE1DE98B155FAECB70C2C59E862F08CF4A09519E550192183E6D437C4E5FABF3C48DEDA7411AD8939914EBE7B29F8F74B4254C79611EC26A391E61796DB201793194906A241F9AD1F77381AFD0531DC0E0589479EDC327F2B377B3B8C52432FB9BD89FA70A2C2ECD1B8BA7FD93DE2E5A07968B428FD5571876BEFFB5CA080ED78A1AC8CF5CF888DF17990CF08A',X'780175553B8F133110EEFD2BD2201A6BE479796C5A0E6840141414A72BA2DC021149EE94DB13FC7C6623216DE449AA95D799F9E67BCCDEED5FE6ED69376DEE8F0FF9E3B49D5FCF53BE9B9EE75F9BFB370FF9F374FAB93C1EFDEDF7FDE3FFC7AF6F7787A7DDEFFCEDF5FC63BB9BF2FBA7E3713ACD091B70A9F9D3FEEC37FF4C87C77CF925EA80D4C673363009EE8B40EF34DE5782D2713CAF0CDD8273AB2012F46D06A5D958A737902AE33996064601502404E6A01232037130024A018A30A10FC79D83E6DA417B84CA8A8F1DF5B00E2584DB11A8E8D8830A8268D083D0E16AD083B083B5805BA20A5DA3172C6025EA21EAEC46FFD00A15035DA99A1B2DE08A5CF11A0ED89CC4106E2740E5FC659AB787CDE1E9E52537CA5232952CEF4AC91FFECED3F9B43DE4E7FDBCA192B8108805BDDDF9EEF2BEAE449C05974A58C6529818D94105EE61ACD09CC31528922CB4946A63254A4C02D2FA282C7BF40CAFC623CDC217503896E2C4AC50BDCF10625E521979846591A9AED1A2A395A5878D2D24B15BDDA29C71150F78C4AD89A726302E5B83EA6AAC985AE4D35BA46BE2C6802522BDB3A726B03A7777B45D09EBD3FADEBA216C4D5214580339C43DB2447605172D8B5D4A8D54591234E8356044C8D785DB745DA9655F2C31E92D09192006BA0A2D14CA55A59EA52F95EA88A927F1B5AD1C4DE746108B5A2842295763BB4A7A23645C92A86F680E16AED47289CC6A6CC2AC97908D601993D40A2524D07C17B62B025D7C5F753EB60E6333253105F1280DC1107366CDD6047AF07DA784043227F1EF8F69E066F165B4646F3D9D64CF9C9F052B8425897B1331D89DD20D5ABB5275A1FC56305893BA379B8EC1F807C1D52F14');
INSERT INTO "uploads" VALUES(2,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:01Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
INSERT INTO "uploads" VALUES(2,2,'inspection','2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b','{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:01Z","stored":16,"inspection_date":"2024-06-03"}',NULL,NULL,1,NULL,NULL);
INSERT INTO "uploads" VALUES(3,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
INSERT INTO "uploads" VALUES(4,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
INSERT INTO "uploads" VALUES(4,2,'inspection','2f1186a99080e597e741e7f583d9934e7811722436fa273ee717e555a92e026b','{"name":null,"size_bytes":2083,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":16,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'780175553B8F133110EEFD2BD2201A6BE479796C5A0E6840141414A72BA2DC021149EE94DB13FC7C6623216DE449AA95D799F9E67BCCDEED5FE6ED69376DEE8F0FF9E3B49D5FCF53BE9B9EE75F9BFB370FF9F374FAB93C1EFDEDF7FDE3FFC7AF6F7787A7DDEFFCEDF5FC63BB9BF2FBA7E3713ACD091B70A9F9D3FEEC37FF4C87C77CF925EA80D4C673363009EE8B40EF34DE5782D2713CAF0CDD8273AB2012F46D06A5D958A737902AE33996064601502404E6A01232037130024A018A30A10FC79D83E6DA417B84CA8A8F1DF5B00E2584DB11A8E8D8830A8268D083D0E16AD083B083B5805BA20A5DA3172C6025EA21EAEC46FFD00A15035DA99A1B2DE08A5CF11A0ED89CC4106E2740E5FC659AB787CDE1E9E52537CA5232952CEF4AC91FFECED3F9B43DE4E7FDBCA192B8108805BDDDF9EEF2BEAE449C05974A58C6529818D94105EE61ACD09CC31528922CB4946A63254A4C02D2FA282C7BF40CAFC623CDC217503896E2C4AC50BDCF10625E521979846591A9AED1A2A395A5878D2D24B15BDDA29C71150F78C4AD89A726302E5B83EA6AAC985AE4D35BA46BE2C6802522BDB3A726B03A7777B45D09EBD3FADEBA216C4D5214580339C43DB2447605172D8B5D4A8D54591234E8356044C8D785DB745DA9655F2C31E92D09192006BA0A2D14CA55A59EA52F95EA88A927F1B5AD1C4DE746108B5A2842295763BB4A7A23645C92A86F680E16AED47289CC6A6CC2AC97908D601993D40A2524D07C17B62B025D7C5F753EB60E6333253105F1280DC1107366CDD6047AF07DA784043227F1EF8F69E066F165B4646F3D9D64CF9C9F052B8425897B1331D89DD20D5ABB5275A1FC56305893BA379B8EC1F807C1D52F14');
INSERT INTO "uploads" VALUES(5,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,1,NULL,NULL);
INSERT INTO "uploads" VALUES(5,2,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
INSERT INTO "uploads" VALUES(7,1,'inspection','b3cad0cc8688ae5a47836e4344909c0eb430e3327c66922be0d71b487a2fbf43','{"name":null,"size_bytes":121,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":1,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'780173C92C2E49CC4B4E5588CE8DD5714B4D2C292D4AD571492D28C95088568DD5F149CD4B07317381B2E1992930A6BF7A724E7E72B64E7069515A6272AA8E737E6E6E6A5E0997A181818E6F6A49628E424E7E71B18E99818E0950C4D440C7CC0A48BB5694A416E525E6E8E4E4E7A50300D8D0280C');
INSERT INTO "uploads" VALUES(8,1,'inspection','b3cad0cc8688ae5a47836e4344909c0eb430e3327c66922be0d71b487a2fbf43','{"name":null,"size_bytes":121,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":null,"date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":1,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'780173C92C2E49CC4B4E5588CE8DD5714B4D2C292D4AD571492D28C95088568DD5F149CD4B07317381B2E1992930A6BF7A724E7E72B64E7069515A6272AA8E737E6E6E6A5E0997A181818E6F6A49628E424E7E71B18E99818E0950C4D440C7CC0A48BB5694A416E525E6E8E4E4E7A50300D8D0280C');
INSERT INTO "uploads" VALUES(9,1,'inspection','657c45b62582c9684a431f5d5b64062b76bac91f747b0868c42bf9ad6d934a3a','{"name":null,"size_bytes":1982,"parameters":{},"file":{"format":"csv","encoding":"utf-8","delimiter":",","sheet":null,"header_row":1,"columns":{"kind":"Feature","depth":"Depth [%]","length":"Length [mm]","distance":"Distance [m]","comment":"Comment","clock":"O''clock","surface":"Surface","width":"Width [mm]"},"units":{"depth":"%","length":"mm","distance":"m","clock":"hours","width":"mm"},"decimal":".","date_order":null,"timezone":null,"tags":{},"unused_columns":[]},"time":"2026-12-24T15:56:02Z","stored":14,"inspection_date":"2024-06-03"}',NULL,NULL,0,X'7801CB2BCDC90100045F01BC',X'78017555BB8E143110CCFD159B2012ABE57ED8DD26E5800444404070BA60B537C08A7D9CF6E6049F4FCF4A48B3B89968E4B1ABBAABAB3C77FBE7797BDA4D9BFBE3437E3F6DE797CB94EFA6A7F9C7E6FED543FE389DBE2FAF47FFFA75FFF8F7F5F3EBDDE1BCFB99BFBC5CBE6D77537E7B3E1EA7D39C0A9452F287FDC537FE9A0E8FF9FA242C6044C17A0791603F3568D6C6FDCCA056C775A9D05AB05E0D5002DE668E83238E15C06AE37A2F2014D48985A170008428D029E80009A14725210B14D3911B05812C280A2B79D711472BA061B94A60BD071CC62E54C4D19772030E2A086281B4540C5A8D3E6003EE010791BABAD10936E0128C95C4A0F7402BF28153D420E92262C46102D822A85EFD44305AEA06D51BFC34CDDBC3E6707E7ECE24D947EA8ADB1B77FFBBDFF374396D0FF9693F6F88129706683CAACEE81A16BD41AA597841421CA138312A304A00B524261A20936B8865CDE1E745160E1D2924B1FB50A20CB0874C238372ADD0397015BB0FD9B55D29E523907AEDAF8CE4357113B01288CE2AA018F890D5EDA6BCE6F06DEED845C380A325368552A3719843799E56E5A266D12BD458AD26EEDDAD1E78478A6799E506C9B28F2716DD927868AC047315BF39B9D90D52CFD217A436D6D4936007E2A03B7123608B28D8AF917ED3B64FA9968542060A2E493C96CAC16D2842D7C8AC0424CC15E362199388828602FAD5D6F54640BF203C745E531D6BA22455013D4AC39FC7AD0CA6B8169038FBF843019993B4E59F14B859DC824BF6D6DD49AED724054E6349A20A86C1A523DAA1EACD5417C9FF170CAE49DC9BD595FCB7BF3FA058136D');
CREATE INDEX ix_rewrites_segment_key ON rewrites (segment_key);
CREATE INDEX ix_alerts_segment_id ON alerts (segment_id);
CREATE INDEX ix_alerts_send_at_us ON alerts (send_at_us);
CREATE INDEX ix_tags_tag ON tags (tag);
CREATE INDEX ix_events_segment_key ON events (segment_key);
CREATE INDEX ix_layouts_segment_key ON layouts (segment_key);
CREATE INDEX ix_seen_tags_time_us ON seen_tags (time_us);
COMMIT;
