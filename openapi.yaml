info: {description: 'How safe a corroded pipeline is. A number''s name ends in its unit, and pressures
    are gauge. Every refusal is an RFC 9457 problem document that names the field to mend.', title: pipemargin,
  version: 0.4.0}
security:
- key: []
- {}
paths:
  /v1/assessments:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Assessment'}
      summary: Assess the safety factor
      description: Returns the distribution of strength/stress, its quantiles and the failure probability.
      tags: [Assessments]
      operationId: assess_history
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AssessmentRequest'}
            example:
              label: Pipe, defect and 17GS steel from Syzrantsev, Novoselov and Golofast. The year of
                daily readings is synthetic.
              pipe: {outside_diameter_mm: 1420, wall_thickness_mm: 20, tie_in_temperature_c: -20}
              defect: {depth_mm: 10, length_mm: 300}
              strength: {law: gram_charlier, mean: 570.9, std: 19.3, skewness: 0.148, excess_kurtosis: 0.0209,
                min: 530, max: 600}
              history:
                duration_days: 365
                pressure_unit: MPa
                pressure: [7.19729, 7.19751, 7.23635, 7.18519, 7.07438, 7.06458, 6.9889, 7.08024, 7.30146,
                  7.19599, 7.11603, 7.21241, 7.25295, 7.24459, 7.1049, 7.13825, 7.25245, 7.05582, 7.0531,
                  6.86379, 6.82971, 6.73747, 6.89097, 6.84886, 7.0236, 7.11354, 7.12281, 6.82546, 6.90418,
                  7.01511, 7.10267, 6.94152, 6.98161, 6.94052, 6.93788, 7.17932, 7.08123, 7.12308, 7.26732,
                  7.16297, 7.16163, 7.18963, 7.20028, 7.03903, 7.11134, 7.32137, 7.06949, 7.2311, 7.23172,
                  7.13304, 7.41711, 7.42643, 7.17683, 7.19246, 7.26689, 7.2118, 7.2918, 7.24209, 7.30734,
                  7.44641, 7.25463, 7.2534, 7.16558, 7.18917, 7.03191, 7.016, 7.05561, 7.22102, 7.35154,
                  7.10807, 7.02982, 7.16926, 6.90871, 6.94996, 7.02095, 7.23814, 7.29307, 7.19212, 7.12426,
                  7.09685, 7.3087, 7.17961, 7.1156, 7.15955, 7.12116, 7.08468, 6.93981, 6.99211, 6.96289,
                  7.14983, 7.19017, 7.12082, 7.16336, 7.05154, 7.15877, 7.0786, 7.09965, 6.86087, 6.92241,
                  6.68641, 6.49101, 6.58988, 6.5627, 6.67546, 7.00426, 6.79221, 6.68262, 6.71537, 6.76321,
                  6.69587, 6.64281, 6.72051, 6.73513, 6.53398, 6.52978, 6.53491, 6.38945, 6.46656, 6.36142,
                  6.53053, 6.52534, 6.50382, 6.39784, 6.39139, 6.13928, 6.09698, 6.2625, 6.03483, 6.28217,
                  6.09092, 6.29915, 6.21362, 6.37149, 6.38014, 6.16685, 6.39953, 6.56279, 6.4635, 6.37571,
                  6.33681, 6.20652, 6.39706, 6.29719, 6.30045, 6.20527, 6.16929, 6.06243, 6.32733, 6.30235,
                  6.43254, 6.38642, 6.26639, 6.24185, 6.19647, 6.24282, 6.22057, 6.21678, 6.07407, 6.06257,
                  6.37541, 6.26066, 6.14189, 6.25137, 6.45602, 6.20672, 6.21895, 6.17113, 5.99558, 6.21463,
                  6.2474, 6.27932, 6.19131, 6.29537, 6.22852, 6.23989, 6.12116, 6.03586, 6.31635, 6.24506,
                  6.3061, 6.30038, 6.24396, 6.20139, 6.32377, 6.27603, 6.26692, 6.28401, 6.4443, 6.47599,
                  6.45626, 6.3214, 6.13409, 6.32479, 6.44141, 6.36744, 6.4118, 6.46955, 6.51067, 6.54707,
                  6.38991, 6.55179, 6.28992, 6.40689, 6.42927, 6.49207, 6.66047, 6.71023, 6.39825, 6.14043,
                  6.31148, 6.17599, 6.22506, 6.36531, 6.12664, 5.92286, 6.10864, 6.19221, 6.20468, 6.24917,
                  6.15904, 6.02013, 6.11194, 6.06244, 5.94548, 6.15477, 6.20672, 6.29881, 6.1727, 6.14021,
                  6.07651, 6.05303, 6.17975, 6.12874, 6.24638, 6.31502, 6.57551, 6.28768, 6.4117, 6.35931,
                  6.33796, 6.13879, 6.14827, 6.31076, 6.30131, 6.31733, 6.27907, 6.44452, 6.39146, 6.07698,
                  6.08504, 5.92464, 5.66246, 5.85981, 6.22146, 6.27227, 6.14536, 6.10063, 6.34445, 6.36578,
                  6.366, 6.35477, 6.36197, 6.46819, 6.50143, 6.4802, 6.30668, 6.40768, 6.31624, 6.49617,
                  6.30065, 6.33495, 6.37708, 6.23606, 6.55283, 6.71459, 6.5676, 6.64644, 6.64949, 6.26954,
                  6.42146, 6.48, 6.54216, 6.43718, 6.48795, 6.53927, 6.75686, 6.78574, 6.76825, 6.96663,
                  6.82405, 6.76933, 6.56006, 6.88358, 7.00777, 7.08452, 7.10645, 7.05475, 7.04484, 6.98517,
                  6.96233, 6.98844, 7.19949, 7.20734, 7.13737, 7.03245, 6.96672, 7.22229, 7.23696, 7.19217,
                  7.11474, 6.97207, 7.02467, 7.18099, 7.11245, 7.09491, 7.0871, 7.12713, 6.93141, 6.99192,
                  6.94908, 7.15066, 7.05753, 7.17786, 7.37414, 7.2538, 7.14492, 7.18339, 7.18195, 7.05277,
                  7.16488, 7.43473, 7.30152, 7.22918, 7.07668, 7.16285, 7.01127, 6.93882, 7.20586, 7.08227,
                  7.26662, 7.43502, 7.3718, 7.37227, 7.55455, 7.38471, 7.23142, 7.04074, 7.10779, 7.33499,
                  7.40386, 7.19806, 7.08593, 7.06439, 7.15507, 7.14486, 7.19336, 7.23322, 7.17976, 7.18136,
                  7.21443, 7.19655, 7.26223, 7.47943, 7.44352, 7.3523]
                temperature_unit: C
                temperature: [12.3, 10.2, 11.5, 9.4, 8.8, 11.1, 12.3, 12.0, 10.0, 10.4, 10.2, 11.7, 14.5,
                  13.8, 12.1, 10.7, 11.1, 11.3, 10.2, 11.1, 10.1, 12.2, 13.4, 14.2, 12.8, 13.2, 12.6,
                  12.0, 11.7, 10.4, 9.4, 11.5, 11.7, 12.2, 13.5, 11.1, 10.7, 11.7, 12.6, 12.2, 13.7, 13.6,
                  11.9, 11.2, 12.9, 13.6, 11.1, 13.6, 14.2, 15.5, 14.3, 13.6, 12.3, 15.9, 14.9, 16.4,
                  14.7, 14.7, 12.5, 12.8, 14.6, 13.1, 15.0, 15.3, 13.9, 13.7, 13.7, 14.2, 14.0, 13.6,
                  14.0, 13.4, 12.8, 13.9, 15.8, 14.1, 14.9, 14.7, 14.2, 16.2, 15.8, 18.0, 16.6, 17.3,
                  17.0, 16.2, 17.4, 17.3, 18.2, 18.0, 16.7, 17.1, 17.7, 19.1, 17.8, 18.1, 16.3, 18.1,
                  17.2, 15.8, 17.2, 19.4, 17.7, 17.2, 17.4, 17.1, 18.8, 18.4, 18.4, 20.0, 19.4, 20.5,
                  19.5, 18.7, 17.5, 21.3, 21.0, 21.6, 21.6, 21.9, 22.1, 24.4, 22.3, 20.5, 20.1, 19.6,
                  21.8, 23.3, 22.0, 20.9, 21.4, 23.9, 20.4, 22.4, 21.7, 23.9, 22.7, 22.9, 21.7, 21.6,
                  24.5, 25.5, 24.8, 23.8, 22.0, 22.8, 23.7, 24.3, 24.6, 23.6, 24.3, 24.9, 26.8, 28.7,
                  27.4, 26.0, 26.0, 25.4, 24.9, 25.4, 24.6, 26.1, 26.2, 26.7, 26.5, 25.8, 25.1, 25.6,
                  25.5, 26.5, 26.8, 25.3, 26.2, 25.1, 25.3, 25.8, 24.0, 25.5, 26.6, 26.8, 26.7, 26.6,
                  25.9, 26.4, 26.3, 27.0, 25.9, 27.0, 27.5, 27.5, 27.2, 28.2, 26.1, 27.4, 27.9, 28.3,
                  28.6, 27.6, 27.5, 28.4, 28.8, 28.7, 26.6, 27.8, 29.2, 29.9, 29.4, 26.9, 28.4, 28.0,
                  24.9, 26.5, 25.2, 24.6, 25.1, 27.6, 27.1, 27.6, 29.6, 30.6, 29.2, 28.1, 26.3, 25.8,
                  26.8, 27.4, 27.3, 28.4, 26.8, 26.7, 27.6, 27.9, 28.6, 28.2, 27.1, 27.2, 25.6, 23.8,
                  25.4, 25.5, 26.0, 23.9, 24.1, 24.0, 23.5, 21.5, 22.6, 24.7, 25.3, 24.4, 24.5, 25.5,
                  21.8, 22.7, 24.0, 24.9, 26.6, 26.9, 26.1, 25.5, 25.7, 24.2, 23.8, 24.7, 26.4, 24.8,
                  24.0, 23.7, 24.9, 23.9, 25.0, 22.7, 22.3, 21.9, 22.8, 23.6, 21.0, 20.0, 20.9, 20.2,
                  18.7, 20.8, 21.4, 21.6, 20.6, 21.7, 20.8, 21.8, 20.0, 18.9, 19.4, 18.6, 19.7, 19.8,
                  18.4, 18.7, 18.3, 19.6, 18.4, 17.9, 19.5, 21.6, 22.6, 20.8, 19.8, 20.8, 19.3, 17.3,
                  17.4, 17.8, 16.5, 14.6, 13.7, 15.7, 15.1, 15.4, 16.0, 16.8, 16.0, 16.6, 15.2, 14.9,
                  13.9, 15.9, 15.6, 14.5, 14.3, 14.3, 15.4, 13.2, 12.5, 12.9, 16.5, 16.8, 15.6, 15.9,
                  17.6, 15.9, 14.6, 15.7, 15.5, 15.6, 14.1, 16.2, 17.1, 16.3, 15.9, 12.3, 13.4, 13.0,
                  13.5, 14.1, 13.2, 11.0, 12.1, 11.4, 11.5, 11.2, 11.3, 9.0, 11.8, 12.3, 13.7, 15.5, 14.2]
  /v1/segments:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SegmentPage'}
      summary: List segments
      tags: [Segments]
      operationId: list_segments
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
  /v1/segments/{segment_id}:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenSegment'}
          headers:
            ETag:
              description: Of the segment's definition, for If-Match. Readings leave it alone.
              schema: {type: string}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenSegment'}
          headers:
            ETag:
              description: Of the segment's definition, for If-Match. Readings leave it alone.
              schema: {type: string}
      summary: Register a segment, or replace its definition
      description: Its readings and inspections stay. The reply to a GET can be edited and sent back.
      tags: [Segments]
      operationId: put_segment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SegmentRequest'}
            example:
              name: Illustrative segment, km 12 to 31
              pipe: {outside_diameter_mm: 1420, wall_thickness_mm: 20, tie_in_temperature_c: -20, smys_mpa: 500,
                smts_mpa: 600, maop_mpa: 7.5}
              defect: {depth_mm: 10, length_mm: 300}
              strength: {law: gram_charlier, mean: 570.9, std: 19.3, skewness: 0.148, excess_kurtosis: 0.0209,
                min: 530, max: 600}
      parameters:
      - in: header
        name: If-Match
        description: The segment's ETag, several, or *. If none is the present one, a 412.
        schema: {type: string}
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    patch:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenSegment'}
          headers:
            ETag:
              description: Of the segment's definition, for If-Match. Readings leave it alone.
              schema: {type: string}
      summary: Change some of a segment's definition
      description: 'The body is a JSON merge patch (RFC 7396). With a null strength, the segment goes
        back to its

        uploaded coupons, or else to the strength assumed from its grade.'
      tags: [Segments]
      operationId: patch_segment
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            schema: {type: object, description: Any part of a PUT's body. A null removes a field.}
            example:
              pipe: {maop_mpa: 6}
          application/json:
            schema: {type: object, description: Any part of a PUT's body. A null removes a field.}
            example:
              pipe: {maop_mpa: 6}
      parameters:
      - in: header
        name: If-Match
        description: The segment's ETag, several, or *. If none is the present one, a 412.
        schema: {type: string}
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Segment'}
          headers:
            ETag:
              description: Of the segment's definition, for If-Match. Readings leave it alone.
              schema: {type: string}
      summary: Get a segment
      tags: [Segments]
      operationId: get_segment
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Delete a segment with its readings and inspections
      tags: [Segments]
      operationId: delete_segment
      parameters:
      - in: header
        name: If-Match
        description: The segment's ETag, several, or *. If none is the present one, a 412.
        schema: {type: string}
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/coupons:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenCouponReceipt'}
      summary: Replace the strength with a laboratory's coupons
      tags: [Segments]
      operationId: put_coupons
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: string, format: binary}
              required: [file]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      parameters:
      - in: query
        name: dry_run
        description: Give the receipt, with a preview, and store nothing.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: remember
        description: Keep these answers for the next file with the same header.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: file_name
        description: For the record. A form upload brings its own.
        schema: {type: string, maxLength: 255, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: encoding
        description: Of a text file, such as cp1251.
        schema: {type: string, maxLength: 40, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: sheet
        description: Name of the workbook's sheet.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: decimal
        description: The decimal mark.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: strength_column
        description: Header or number of the column with the measured yield strength, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: strength_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [MPa, ksi, psi, kgf/mm2]
        required: false
      - in: query
        name: law
        description: By default the law of the segment's earlier coupons.
        schema:
          type: string
          enum: [gram_charlier, normal, lognormal, kde]
        required: false
      - in: header
        name: If-Match
        description: The segment's ETag, several, or *. If none is the present one, a 412.
        schema: {type: string}
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/events:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/EventPage'}
      summary: List who changed a segment, and when
      description: Routine posts of new readings are left out.
      tags: [Segments]
      operationId: list_events
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/readings:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReadingReceipt'}
      summary: Store readings from JSON or from a file
      description: The batch is stored whole or not at all, and sending it again is harmless.
      tags: [Readings]
      operationId: post_readings
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReadingsRequest'}
            example:
              pressure_unit: bar
              readings:
              - {time: '2025-01-01T06:00:00Z', pressure: 69.1, temperature: 16.7}
              - {time: '2025-01-02T06:00:00Z', pressure: 71.4, temperature: 11.5, quality: Good}
              - {time: '2025-01-03T06:00:00Z', pressure: I/O Timeout}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: string, format: binary}
              required: [file]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      parameters:
      - in: query
        name: dry_run
        description: Give the receipt, with a preview, and store nothing.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: remember
        description: Keep these answers for the next file with the same header.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: file_name
        description: For the record. A form upload brings its own.
        schema: {type: string, maxLength: 255, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: encoding
        description: Of a text file, such as cp1251.
        schema: {type: string, maxLength: 40, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: sheet
        description: Name of the workbook's sheet.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: decimal
        description: The decimal mark.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: unit_column
        description: Header or number of the column with the unit of each row's value, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: time_column
        description: Header or number of the column with the time or the date, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: pressure_column
        description: Header or number of the column with the pressure, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: pressure_unit
        description: Where the file does not name it. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2,
          kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
        schema:
          type: string
          examples: [MPa, barg, psia]
        required: false
      - in: query
        name: temperature_column
        description: Header or number of the column with the temperature, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: temperature_unit
        description: Where the file does not name it. C, F or K.
        schema:
          type: string
          examples: [C, F, K]
        required: false
      - in: query
        name: quality_column
        description: Header or number of the column with quality flags, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: tag_column
        description: Header or number of the column with the tag of each row's series, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: good_quality
        description: The flags that mean a good reading.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: A flag.}
        required: false
        explode: true
        style: form
      - in: query
        name: date_order
        description: Order of day, month and year.
        schema:
          type: string
          enum: [dmy, mdy, ymd]
        required: false
      - in: query
        name: timezone
        description: Zone of times that have no offset. UTC by default.
        schema:
          type: string
          examples: [Europe/Kyiv, '-06:00']
        required: false
      - in: query
        name: pressure_tag
        description: Where the rows belong to several tags.
        schema: {type: string, maxLength: 500, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: temperature_tag
        description: The tag of the pipe's temperature, or none.
        schema: {type: string, maxLength: 500, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: on_conflict
        description: For another value at a stored time.
        schema:
          type: string
          default: error
          enum: [error, replace]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReadingPage'}
            text/csv:
              schema: {type: string}
      summary: List readings
      tags: [Readings]
      operationId: list_readings
      parameters:
      - in: query
        name: limit
        description: 'Items on a page. JSON: 1,000 by default, up to 100,000. CSV: 1,000,000.'
        schema: {type: integer, minimum: 1, maximum: 1000000}
        required: false
      - in: query
        name: format
        description: In place of an Accept header.
        schema:
          type: string
          enum: [json, csv]
        required: false
      - in: query
        name: from
        description: Take readings from this time on, inclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: to
        description: Take readings before this time, exclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenDeleted'}
      summary: Delete the readings of a period
      tags: [Readings]
      operationId: delete_readings
      parameters:
      - in: query
        name: from
        description: Take readings from this time on, inclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: to
        description: Take readings before this time, exclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/assessment:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Assessment'}
        '304': {description: Not Modified}
      summary: Assess a segment
      description: Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
      tags: [Segment assessments]
      operationId: assess_segment
      parameters:
      - in: query
        name: probabilities
        description: The same, by the name that it has in a posted assessment.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
      - in: query
        name: threshold
        description: The least safety factor that you accept.
        schema: {type: number, default: 1.2, minimum: 0.01, maximum: 1000.0}
        required: false
      - in: query
        name: method
        description: The exact integral, or the paper's generator.
        schema:
          type: string
          default: integral
          enum: [integral, generator]
        required: false
      - in: query
        name: confidence
        description: Adds intervals at this level, such as 0.9.
        schema: {type: number, minimum: 0.5, maximum: 0.99}
        required: false
      - in: query
        name: seed
        description: 'Fixes the random draws: the same seed gives the same reply.'
        schema: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991}
        required: false
      - in: query
        name: weighting
        description: By how long each reading stood, or each once.
        schema:
          type: string
          default: time
          enum: [time, count]
        required: false
      - in: query
        name: max_hold_hours
        description: 'For readings with times: none stands for longer. The rest of a gap is an outage.'
        schema: {type: number, minimum: 0.0001, maximum: 1000000.0}
        required: false
      - in: query
        name: from
        description: Take readings from this time on, inclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: to
        description: Take readings before this time, exclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: defect
        description: 'worst: the worst open defect of the inspections, if that is worse.'
        schema:
          type: string
          enum: [segment, worst]
        required: false
      - in: query
        name: probability
        description: Level of a quantile; repeat it for several.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/quantiles:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Quantiles'}
        '304': {description: Not Modified}
      summary: Get a segment's safety-factor quantiles
      description: Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
      tags: [Segment assessments]
      operationId: segment_quantiles
      parameters:
      - in: query
        name: probabilities
        description: The same, by the name that it has in a posted assessment.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
      - in: query
        name: threshold
        description: The least safety factor that you accept.
        schema: {type: number, default: 1.2, minimum: 0.01, maximum: 1000.0}
        required: false
      - in: query
        name: method
        description: The exact integral, or the paper's generator.
        schema:
          type: string
          default: integral
          enum: [integral, generator]
        required: false
      - in: query
        name: confidence
        description: Adds intervals at this level, such as 0.9.
        schema: {type: number, minimum: 0.5, maximum: 0.99}
        required: false
      - in: query
        name: seed
        description: 'Fixes the random draws: the same seed gives the same reply.'
        schema: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991}
        required: false
      - in: query
        name: weighting
        description: By how long each reading stood, or each once.
        schema:
          type: string
          default: time
          enum: [time, count]
        required: false
      - in: query
        name: max_hold_hours
        description: 'For readings with times: none stands for longer. The rest of a gap is an outage.'
        schema: {type: number, minimum: 0.0001, maximum: 1000000.0}
        required: false
      - in: query
        name: from
        description: Take readings from this time on, inclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: to
        description: Take readings before this time, exclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: defect
        description: 'worst: the worst open defect of the inspections, if that is worse.'
        schema:
          type: string
          enum: [segment, worst]
        required: false
      - in: query
        name: probability
        description: Level of a quantile; repeat it for several.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/report:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            text/html:
              schema: {type: string}
      summary: Get a segment's report
      description: 'One self-contained HTML file to print: the verdict, and all that an audit asks about
        it.'
      tags: [Segment assessments]
      operationId: segment_report
      parameters:
      - in: query
        name: probabilities
        description: The same, by the name that it has in a posted assessment.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
      - in: query
        name: threshold
        description: The least safety factor that you accept.
        schema: {type: number, default: 1.2, minimum: 0.01, maximum: 1000.0}
        required: false
      - in: query
        name: method
        description: The exact integral, or the paper's generator.
        schema:
          type: string
          default: integral
          enum: [integral, generator]
        required: false
      - in: query
        name: confidence
        description: Adds intervals at this level, such as 0.9.
        schema: {type: number, minimum: 0.5, maximum: 0.99}
        required: false
      - in: query
        name: seed
        description: 'Fixes the random draws: the same seed gives the same reply.'
        schema: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991}
        required: false
      - in: query
        name: weighting
        description: By how long each reading stood, or each once.
        schema:
          type: string
          default: time
          enum: [time, count]
        required: false
      - in: query
        name: max_hold_hours
        description: 'For readings with times: none stands for longer. The rest of a gap is an outage.'
        schema: {type: number, minimum: 0.0001, maximum: 1000000.0}
        required: false
      - in: query
        name: from
        description: Take readings from this time on, inclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: to
        description: Take readings before this time, exclusive.
        schema:
          type: string
          examples: ['2025-01-31T06:00:00Z']
        required: false
      - in: query
        name: defect
        description: 'worst: the worst open defect of the inspections, if that is worse.'
        schema:
          type: string
          enum: [segment, worst]
        required: false
      - in: query
        name: probability
        description: Level of a quantile; repeat it for several.
        schema:
          type: array
          minItems: 1
          maxItems: 100
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
        explode: true
        style: form
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/status:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CurrentStatus'}
      summary: Get a segment's status
      description: 'Never stale: it is worked out now if no worker has yet.'
      tags: [Fleet]
      operationId: segment_status
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/acknowledgements:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Acknowledgement'}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Acknowledgement'}
      summary: Confirm that dangers were right to vanish
      description: It ends the reason `cleared_without_evidence`. The note goes into the events and the
        report.
      tags: [Fleet]
      operationId: post_acknowledgement
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AcknowledgementRequest'}
            example: {note: The first file was of another line.}
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/fleet:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/FleetPage'}
      summary: List the stored statuses, worst first
      tags: [Fleet]
      operationId: list_fleet
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
      - in: query
        name: state
        description: Only the segments in this state.
        schema:
          type: string
          enum: [act, watch, unknown, ok]
        required: false
  /v1/alerts:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AlertPage'}
      summary: List changes of state, and new dangers
      tags: [Fleet]
      operationId: list_alerts
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: before
        description: Set by `next`.
        schema: {type: integer, minimum: 1, maximum: 2147483647}
        required: false
      - in: query
        name: segment_id
        description: Only this segment's.
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
  /v1/readings:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TaggedReceipt'}
      summary: Store readings for many segments, by their tags
      description: 'From our JSON or one historian export, all is stored or nothing is. From Kepware''s,

        Telegraf''s or OPC UA PubSub''s JSON, what cannot be stored is set aside. Sending it again is

        harmless.'
      tags: [Fleet]
      operationId: post_tagged_readings
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TaggedRequest'}
            example:
              pressure_unit: bar
              readings:
              - {tag: KM12.PT-101, time: '2025-07-01T06:00:00Z', value: 61.2, quality: Good}
              - {tag: KM12.TT-101, time: '2025-07-01T06:00:00Z', value: 18.5}
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: string, format: binary}
              required: [file]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      parameters:
      - in: query
        name: dry_run
        description: Give the receipt, with a preview, and store nothing.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: remember
        description: Keep these answers for the next file with the same header.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: file_name
        description: For the record. A form upload brings its own.
        schema: {type: string, maxLength: 255, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: encoding
        description: Of a text file, such as cp1251.
        schema: {type: string, maxLength: 40, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: sheet
        description: Name of the workbook's sheet.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: decimal
        description: The decimal mark.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: tag_column
        description: Header or number of the column with the tag of each row's series, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: unit_column
        description: Header or number of the column with the unit of each row's value, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: time_column
        description: Header or number of the column with the time or the date, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: value_column
        description: Header or number of the column with each row's value, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: quality_column
        description: Header or number of the column with quality flags, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: good_quality
        description: The flags that mean a good reading.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: A flag.}
        required: false
        explode: true
        style: form
      - in: query
        name: pressure_unit
        description: Where the file does not name it. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2,
          kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
        schema:
          type: string
          examples: [MPa, barg, psia]
        required: false
      - in: query
        name: temperature_unit
        description: Where the file does not name it. C, F or K.
        schema:
          type: string
          examples: [C, F, K]
        required: false
      - in: query
        name: date_order
        description: Order of day, month and year.
        schema:
          type: string
          enum: [dmy, mdy, ymd]
        required: false
      - in: query
        name: timezone
        description: Zone of times that have no offset. UTC by default.
        schema:
          type: string
          examples: [Europe/Kyiv, '-06:00']
        required: false
      - in: query
        name: on_conflict
        description: For another value at a stored time.
        schema:
          type: string
          default: error
          enum: [error, replace]
        required: false
  /v1/set-aside:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SetAsidePage'}
      summary: List the messages of which something was not stored
      tags: [Fleet]
      operationId: list_set_aside
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: before
        description: Set by `next`.
        schema: {type: integer, minimum: 1, maximum: 2147483647}
        required: false
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
      summary: Forget the messages that were set aside
      tags: [Fleet]
      operationId: clear_set_aside
  /v1/set-aside/replay:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Replayed'}
      summary: Try the set-aside messages again
      description: Do so once the cause is mended. What still cannot be stored stays.
      tags: [Fleet]
      operationId: replay_set_aside
      parameters:
      - in: query
        name: good_quality
        description: The flags that mean a good reading.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: A flag.}
        required: false
        explode: true
        style: form
      - in: query
        name: pressure_unit
        description: Where the file does not name it. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2,
          kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
        schema:
          type: string
          examples: [MPa, barg, psia]
        required: false
      - in: query
        name: temperature_unit
        description: Where the file does not name it. C, F or K.
        schema:
          type: string
          examples: [C, F, K]
        required: false
      - in: query
        name: date_order
        description: Order of day, month and year.
        schema:
          type: string
          enum: [dmy, mdy, ymd]
        required: false
      - in: query
        name: timezone
        description: Zone of times that have no offset. UTC by default.
        schema:
          type: string
          examples: [Europe/Kyiv, '-06:00']
        required: false
      - in: query
        name: decimal
        description: The decimal mark of numbers that came as text.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: on_conflict
        description: For another value at a stored time.
        schema:
          type: string
          enum: [error, replace]
        required: false
      - in: query
        name: after
        description: From an earlier reply.
        schema: {type: integer, default: 0, minimum: 0, maximum: 2147483647}
        required: false
  /v1/unassigned-tags:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TagPage'}
      summary: List the tags that have come and belong to no segment
      tags: [Fleet]
      operationId: list_unassigned_tags
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
      - in: query
        name: containing
        description: Only the tags with this in their names.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
  /v1/segments/{segment_id}/inspections:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/InspectionList'}
      summary: List inspections
      tags: [Inspections]
      operationId: list_inspections
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/inspections/{date}:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenInspection'}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenInspection'}
      summary: Store a vendor's listing
      description: Every row that could matter goes into the register. It replaces one of the same date.
      tags: [Inspections]
      operationId: put_inspection
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: string, format: binary}
              required: [file]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      parameters:
      - in: query
        name: dry_run
        description: Give the receipt, with a preview, and store nothing.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: remember
        description: Keep these answers for the next file with the same header.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: file_name
        description: For the record. A form upload brings its own.
        schema: {type: string, maxLength: 255, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: encoding
        description: Of a text file, such as cp1251.
        schema: {type: string, maxLength: 40, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: sheet
        description: Name of the workbook's sheet.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: decimal
        description: The decimal mark.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: kind_column
        description: Header or number of the column with the kind of feature, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: wall_column
        description: Header or number of the column with the wall thickness, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: wall_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [mm, in]
        required: false
      - in: query
        name: smys_column
        description: Header or number of the column with the SMYS or the grade, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: smys_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [MPa, psi, ksi]
        required: false
      - in: query
        name: depth_column
        description: Header or number of the column with the depth of metal loss, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: depth_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: ['%', fraction, mm, in]
        required: false
      - in: query
        name: length_column
        description: Header or number of the column with the defect's length, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: length_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [mm, in]
        required: false
      - in: query
        name: distance_column
        description: Header or number of the column with the distance along the line, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: distance_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [m, km, ft]
        required: false
      - in: query
        name: latitude_column
        description: Header or number of the column with the latitude, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: longitude_column
        description: Header or number of the column with the longitude, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: tolerance_column
        description: Header or number of the column with the tool's tolerance on depth, in per cent of
          the wall, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: burst_pressure_column
        description: Header or number of the column with the vendor's burst pressure, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: burst_pressure_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [MPa, kPa, bar, bara, psi, psia, kgf/cm2, atm]
        required: false
      - in: query
        name: erf_column
        description: Header or number of the column with the vendor's estimated repair factor, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: from_weld_column
        description: Header or number of the column with the distance from the upstream weld, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: from_weld_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [m, ft]
        required: false
      - in: query
        name: joint_column
        description: Header or number of the column with the joint's number, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: comment_column
        description: Header or number of the column with the vendor's comments, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: clock_column
        description: Header or number of the column with the position around the pipe, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: width_column
        description: Header or number of the column with the defect's width, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: width_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [mm, in]
        required: false
      - in: query
        name: surface_column
        description: Header or number of the column with internal or external, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: dent_depth_column
        description: Header or number of the column with a dent's depth, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: dent_depth_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: ['%', fraction, mm, in]
        required: false
      - in: query
        name: elevation_column
        description: Header or number of the column with the elevation, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: elevation_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [m, ft]
        required: false
      - in: query
        name: run_column
        description: Header or number of the column with the run of each row, in a file of several, or
          none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: metal_loss_kinds
        description: Further kinds that are metal loss.
        schema:
          type: array
          minItems: 1
          maxItems: 50
          items: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: A kind.}
        required: false
        explode: true
        style: form
      - in: query
        name: kinds
        description: 'A vendor''s word, a colon, and what it is: metal_loss, mill, dent, crack, gouge,
          deformation, other, unknown, marker, steel_sleeve, composite, recoat, replacement, weld, fitting.
          Leave commas out of the word.'
        schema:
          type: array
          minItems: 1
          maxItems: 300
          items: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: 'Such as Funda:steel_sleeve.'}
        required: false
        explode: true
        style: form
      - in: query
        name: run
        description: In a file of several runs, the one to store.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: clock_unit
        description: Where the values do not show it.
        schema:
          type: string
          enum: [hours, degrees]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Inspection'}
      summary: Get an inspection
      tags: [Inspections]
      operationId: get_inspection
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Delete an inspection
      description: Its measurements, reviews and repairs stay with the pipe.
      tags: [Inspections]
      operationId: delete_inspection
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/inspections/{date}/defects:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DefectPage'}
            text/csv:
              schema: {type: string}
      summary: Rank an inspection's defects
      description: Each comes with its burst pressures, safety factor, failure probability and repair
        year.
      tags: [Inspections]
      operationId: rank_defects
      parameters:
      - in: query
        name: limit
        description: 'Items on a page. JSON: 1,000 by default, up to 100,000. CSV: 1,000,000.'
        schema: {type: integer, minimum: 1, maximum: 1000000}
        required: false
      - in: query
        name: format
        description: In place of an Accept header.
        schema:
          type: string
          enum: [json, csv]
        required: false
      - in: query
        name: years
        description: How far to look ahead; 30 by default.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: safety_class
        description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        schema:
          type: string
          enum: [low, medium, high]
        required: false
      - in: query
        name: target_probability
        description: Your own target a year, in its place.
        schema: {type: number, minimum: 1.0e-09, maximum: 0.5}
        required: false
      - in: query
        name: survived_pressure_mpa
        description: The highest that the pipe has held since the inspection. 0 takes no credit.
        schema: {type: number, minimum: 0.0, maximum: 200.0}
        required: false
      - in: query
        name: criteria
        description: 'Adds deadlines by rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.'
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: class_location
        description: For a gas line's rules; 4 by default.
        schema: {type: integer, minimum: 1, maximum: 4}
        required: false
      - in: query
        name: high_consequence_area
        description: The same; true by default.
        schema: {type: boolean}
        required: false
      - in: query
        name: discovery_date
        description: From which the rules count, for the last inspection before it.
        schema:
          type: string
          format: date
          examples: ['2025-01-31']
        required: false
      - in: query
        name: interaction
        description: When neighbours act as one; 6t where there are clock positions.
        schema:
          type: string
          enum: [6t, 1in_6t, dnv, none]
        required: false
      - in: query
        name: model
        description: For the forecast and the safety factor; modified_b31g by default.
        schema:
          type: string
          enum: [modified_b31g, b31g]
        required: false
      - in: query
        name: depth_growth_mm_per_year
        description: Mean corrosion rate, in place of that learned from earlier runs.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_growth_std_mm_per_year
        description: Lognormal; half the mean by default.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_tolerance_of_wall
        description: 'The tool''s accuracy: 0.1 is ±10% of the wall.'
        schema: {type: number, minimum: 0.0, maximum: 0.3}
        required: false
      - in: query
        name: sizing_confidence
        description: With which that tolerance holds.
        schema: {type: number, minimum: 0.5, maximum: 0.9999}
        required: false
      - in: query
        name: model_error
        description: Mean of true over predicted burst pressure.
        schema: {type: number, minimum: 0.1, maximum: 5.0}
        required: false
      - in: query
        name: model_error_std
        description: Lognormal; needed with model_error.
        schema: {type: number, minimum: 0.0, maximum: 2.0}
        required: false
      - in: query
        name: probability
        description: Level of the safety factor's quantile; 0.05 by default.
        schema: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
      - in: query
        name: at_year
        description: Year after the inspection of each defect's probabilities.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: peak_pressure_mpa
        description: In place of the history's, as for a derating.
        schema: {type: number, minimum: 0.001, maximum: 200.0}
        required: false
      - in: query
        name: from_m
        description: Defects from this distance on.
        schema: {type: number, minimum: -1000000000.0, maximum: 1000000000.0}
        required: false
      - in: query
        name: to_m
        description: Defects up to and including this distance.
        schema: {type: number, minimum: -1000000000.0, maximum: 1000000000.0}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
      - in: query
        name: revision
        description: 'Set by `next`: keeps later pages to the first page''s ranking.'
        schema: {type: string, maxLength: 32, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
  /v1/segments/{segment_id}/inspections/{date}/comparison:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MatchPage'}
            text/csv:
              schema: {type: string}
      summary: Compare an inspection with an earlier one
      description: Lines the runs up, matches their defects, and gives the line's growth rate.
      tags: [Inspections]
      operationId: compare_inspections
      parameters:
      - in: query
        name: limit
        description: 'Items on a page. JSON: 1,000 by default, up to 100,000. CSV: 1,000,000.'
        schema: {type: integer, minimum: 1, maximum: 1000000}
        required: false
      - in: query
        name: format
        description: In place of an Accept header.
        schema:
          type: string
          enum: [json, csv]
        required: false
      - in: query
        name: earlier
        description: The date of the run to compare with; by default the one before.
        schema:
          type: string
          format: date
          examples: ['2025-01-31']
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
  /v1/segments/{segment_id}/inspections/{date}/digs:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DigPage'}
            text/csv:
              schema: {type: string}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {type: string}
            text/html:
              schema: {type: string}
            application/geo+json:
              schema: {type: string}
            application/vnd.google-earth.kml+xml:
              schema: {type: string}
      summary: Plan the digs
      description: Groups what is due within the years into excavations, each with its place, deadline
        and reason.
      tags: [Inspections]
      operationId: plan_digs
      parameters:
      - in: query
        name: years
        description: 'Digs that are due within so many years of the inspection: 5 by default, or as many
          as show all that must be planned by now.'
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: safety_class
        description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        schema:
          type: string
          enum: [low, medium, high]
        required: false
      - in: query
        name: target_probability
        description: Your own target a year, in its place.
        schema: {type: number, minimum: 1.0e-09, maximum: 0.5}
        required: false
      - in: query
        name: survived_pressure_mpa
        description: The highest that the pipe has held since the inspection. 0 takes no credit.
        schema: {type: number, minimum: 0.0, maximum: 200.0}
        required: false
      - in: query
        name: criteria
        description: 'Adds deadlines by rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.'
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: class_location
        description: For a gas line's rules; 4 by default.
        schema: {type: integer, minimum: 1, maximum: 4}
        required: false
      - in: query
        name: high_consequence_area
        description: The same; true by default.
        schema: {type: boolean}
        required: false
      - in: query
        name: discovery_date
        description: From which the rules count, for the last inspection before it.
        schema:
          type: string
          format: date
          examples: ['2025-01-31']
        required: false
      - in: query
        name: interaction
        description: When neighbours act as one; 6t where there are clock positions.
        schema:
          type: string
          enum: [6t, 1in_6t, dnv, none]
        required: false
      - in: query
        name: model
        description: For the forecast and the safety factor; modified_b31g by default.
        schema:
          type: string
          enum: [modified_b31g, b31g]
        required: false
      - in: query
        name: depth_growth_mm_per_year
        description: Mean corrosion rate, in place of that learned from earlier runs.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_growth_std_mm_per_year
        description: Lognormal; half the mean by default.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_tolerance_of_wall
        description: 'The tool''s accuracy: 0.1 is ±10% of the wall.'
        schema: {type: number, minimum: 0.0, maximum: 0.3}
        required: false
      - in: query
        name: sizing_confidence
        description: With which that tolerance holds.
        schema: {type: number, minimum: 0.5, maximum: 0.9999}
        required: false
      - in: query
        name: model_error
        description: Mean of true over predicted burst pressure.
        schema: {type: number, minimum: 0.1, maximum: 5.0}
        required: false
      - in: query
        name: model_error_std
        description: Lognormal; needed with model_error.
        schema: {type: number, minimum: 0.0, maximum: 2.0}
        required: false
      - in: query
        name: probability
        description: Level of the safety factor's quantile; 0.05 by default.
        schema: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
      - in: query
        name: at_year
        description: Year after the inspection of each defect's probabilities.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: peak_pressure_mpa
        description: In place of the history's, as for a derating.
        schema: {type: number, minimum: 0.001, maximum: 200.0}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
      - in: query
        name: limit
        description: 'Digs on a page: 1,000 by default as JSON, and all as a file.'
        schema: {type: integer, minimum: 1, maximum: 100000}
        required: false
      - in: query
        name: format
        description: In place of an Accept header. html is a sheet for each dig.
        schema:
          type: string
          enum: [json, csv, xlsx, html, geojson, kml]
        required: false
      - in: query
        name: revision
        description: 'Set by `next`: keeps later pages to the first page''s ranking.'
        schema: {type: string, maxLength: 32, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
  /v1/segments/{segment_id}/digs/{dig_id}:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DigStatus'}
            text/html:
              schema: {type: string}
      summary: Get a dig
      description: Tells whether it is open, done, merged into another or no longer due, and why.
      tags: [Inspections]
      operationId: get_dig
      parameters:
      - in: query
        name: years
        description: How far to look ahead; 30 by default.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: safety_class
        description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        schema:
          type: string
          enum: [low, medium, high]
        required: false
      - in: query
        name: target_probability
        description: Your own target a year, in its place.
        schema: {type: number, minimum: 1.0e-09, maximum: 0.5}
        required: false
      - in: query
        name: survived_pressure_mpa
        description: The highest that the pipe has held since the inspection. 0 takes no credit.
        schema: {type: number, minimum: 0.0, maximum: 200.0}
        required: false
      - in: query
        name: criteria
        description: 'Adds deadlines by rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.'
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: class_location
        description: For a gas line's rules; 4 by default.
        schema: {type: integer, minimum: 1, maximum: 4}
        required: false
      - in: query
        name: high_consequence_area
        description: The same; true by default.
        schema: {type: boolean}
        required: false
      - in: query
        name: discovery_date
        description: From which the rules count, for the last inspection before it.
        schema:
          type: string
          format: date
          examples: ['2025-01-31']
        required: false
      - in: query
        name: interaction
        description: When neighbours act as one; 6t where there are clock positions.
        schema:
          type: string
          enum: [6t, 1in_6t, dnv, none]
        required: false
      - in: query
        name: model
        description: For the forecast and the safety factor; modified_b31g by default.
        schema:
          type: string
          enum: [modified_b31g, b31g]
        required: false
      - in: query
        name: depth_growth_mm_per_year
        description: Mean corrosion rate, in place of that learned from earlier runs.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_growth_std_mm_per_year
        description: Lognormal; half the mean by default.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_tolerance_of_wall
        description: 'The tool''s accuracy: 0.1 is ±10% of the wall.'
        schema: {type: number, minimum: 0.0, maximum: 0.3}
        required: false
      - in: query
        name: sizing_confidence
        description: With which that tolerance holds.
        schema: {type: number, minimum: 0.5, maximum: 0.9999}
        required: false
      - in: query
        name: model_error
        description: Mean of true over predicted burst pressure.
        schema: {type: number, minimum: 0.1, maximum: 5.0}
        required: false
      - in: query
        name: model_error_std
        description: Lognormal; needed with model_error.
        schema: {type: number, minimum: 0.0, maximum: 2.0}
        required: false
      - in: query
        name: probability
        description: Level of the safety factor's quantile; 0.05 by default.
        schema: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
      - in: query
        name: at_year
        description: Year after the inspection of each defect's probabilities.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: peak_pressure_mpa
        description: In place of the history's, as for a derating.
        schema: {type: number, minimum: 0.001, maximum: 200.0}
        required: false
      - in: query
        name: format
        description: html is its sheet.
        schema:
          type: string
          enum: [json, html]
        required: false
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: dig_id
      required: true
      schema: {type: string, minLength: 1}
      description: As a dig list gave it.
      example: D-2025-06-01-12
  /v1/segments/{segment_id}/anomalies:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AnomalyPage'}
            text/csv:
              schema: {type: string}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {type: string}
            application/geo+json:
              schema: {type: string}
            application/vnd.google-earth.kml+xml:
              schema: {type: string}
      summary: List the register of anomalies
      description: Everything that any inspection reported and that could matter, with its standing and
        the reason.
      tags: [Anomalies]
      operationId: list_anomalies
      parameters:
      - in: query
        name: years
        description: How far to look ahead; 30 by default.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: safety_class
        description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        schema:
          type: string
          enum: [low, medium, high]
        required: false
      - in: query
        name: target_probability
        description: Your own target a year, in its place.
        schema: {type: number, minimum: 1.0e-09, maximum: 0.5}
        required: false
      - in: query
        name: survived_pressure_mpa
        description: The highest that the pipe has held since the inspection. 0 takes no credit.
        schema: {type: number, minimum: 0.0, maximum: 200.0}
        required: false
      - in: query
        name: criteria
        description: 'Adds deadlines by rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.'
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: class_location
        description: For a gas line's rules; 4 by default.
        schema: {type: integer, minimum: 1, maximum: 4}
        required: false
      - in: query
        name: high_consequence_area
        description: The same; true by default.
        schema: {type: boolean}
        required: false
      - in: query
        name: discovery_date
        description: From which the rules count, for the last inspection before it.
        schema:
          type: string
          format: date
          examples: ['2025-01-31']
        required: false
      - in: query
        name: interaction
        description: When neighbours act as one; 6t where there are clock positions.
        schema:
          type: string
          enum: [6t, 1in_6t, dnv, none]
        required: false
      - in: query
        name: model
        description: For the forecast and the safety factor; modified_b31g by default.
        schema:
          type: string
          enum: [modified_b31g, b31g]
        required: false
      - in: query
        name: depth_growth_mm_per_year
        description: Mean corrosion rate, in place of that learned from earlier runs.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_growth_std_mm_per_year
        description: Lognormal; half the mean by default.
        schema: {type: number, minimum: 0.0, maximum: 20.0}
        required: false
      - in: query
        name: depth_tolerance_of_wall
        description: 'The tool''s accuracy: 0.1 is ±10% of the wall.'
        schema: {type: number, minimum: 0.0, maximum: 0.3}
        required: false
      - in: query
        name: sizing_confidence
        description: With which that tolerance holds.
        schema: {type: number, minimum: 0.5, maximum: 0.9999}
        required: false
      - in: query
        name: model_error
        description: Mean of true over predicted burst pressure.
        schema: {type: number, minimum: 0.1, maximum: 5.0}
        required: false
      - in: query
        name: model_error_std
        description: Lognormal; needed with model_error.
        schema: {type: number, minimum: 0.0, maximum: 2.0}
        required: false
      - in: query
        name: probability
        description: Level of the safety factor's quantile; 0.05 by default.
        schema: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        required: false
      - in: query
        name: at_year
        description: Year after the inspection of each defect's probabilities.
        schema: {type: integer, minimum: 0, maximum: 100}
        required: false
      - in: query
        name: peak_pressure_mpa
        description: In place of the history's, as for a derating.
        schema: {type: number, minimum: 0.001, maximum: 200.0}
        required: false
      - in: query
        name: standing
        description: Only these.
        schema:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: string
            enum: [urgent, needs_review, due, monitor, accepted, repaired]
            description: A standing.
        required: false
        explode: true
        style: form
      - in: query
        name: kind
        description: Only these.
        schema:
          type: array
          minItems: 1
          maxItems: 10
          items:
            type: string
            enum: [metal_loss, mill, dent, crack, gouge, deformation, other, unknown]
            description: A kind.
        required: false
        explode: true
        style: form
      - in: query
        name: from_m
        description: From this distance on. One with no place always shows.
        schema: {type: number, minimum: -1000000000.0, maximum: 1000000000.0}
        required: false
      - in: query
        name: to_m
        description: Up to and including this distance.
        schema: {type: number, minimum: -1000000000.0, maximum: 1000000000.0}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
      - in: query
        name: limit
        description: 'Anomalies on a page: 1,000 by default as JSON, and all as a file.'
        schema: {type: integer, minimum: 1, maximum: 100000}
        required: false
      - in: query
        name: format
        description: In place of an Accept header.
        schema:
          type: string
          enum: [json, csv, xlsx, geojson, kml]
        required: false
      - in: query
        name: revision
        description: 'Set by `next`: keeps later pages to the first page''s ranking.'
        schema: {type: string, maxLength: 32, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: units
        description: Of a file or a report. JSON keeps its own.
        schema:
          type: string
          enum: [si, us, bar, kgf]
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/anomalies/{anomaly_id}:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Anomaly'}
      summary: Get an anomaly
      tags: [Anomalies]
      operationId: get_anomaly
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: anomaly_id
      required: true
      schema: {type: string, minLength: 1}
      description: As the register gives it.
      example: 2025-06-01-12
  /v1/segments/{segment_id}/inspections/{date}/reviews/{row}:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenReview'}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenReview'}
      summary: Review an anomaly
      description: An acceptance lapses when the anomaly is reported or rated worse.
      tags: [Anomalies]
      operationId: put_review
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReviewRequest'}
            example: {decision: accept, note: 'Dug and examined: it is a trim mark of the seam.'}
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
    - in: path
      name: row
      required: true
      schema: {type: string, minLength: 1}
      description: In the vendor's file.
      example: '12'
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Review'}
      summary: Get a review
      tags: [Anomalies]
      operationId: get_review
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Withdraw a review
      tags: [Anomalies]
      operationId: withdraw_review
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/inspections/{date}/reviews:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenReviewList'}
      summary: Review many anomalies at once
      description: All are stored, or none.
      tags: [Anomalies]
      operationId: post_reviews
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ManyReviewsRequest'}
            example:
              decision: accept
              note: The vendor confirms that none is wall loss.
              rows: [3, 4]
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReviewList'}
      summary: List an inspection's reviews
      tags: [Anomalies]
      operationId: list_reviews
  /v1/segments/{segment_id}/review-groups:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReviewQueue'}
      summary: List the review queue by question
      description: Anomalies of one listing that need review for the same reason are one group.
      tags: [Anomalies]
      operationId: list_review_groups
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/review-groups/{group_id}/reviews:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenReviewList'}
      summary: Review a whole group
      description: Each of its anomalies gets the review. A group that has changed since it was listed
        is a 409.
      tags: [Anomalies]
      operationId: review_group
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReviewRequest'}
            example: {decision: accept, note: 'Dug and examined: it is a trim mark of the seam.'}
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: group_id
      required: true
      schema: {type: string, minLength: 1}
      description: As the review queue gives it.
      example: 9b1e4c7a20d3f685
  /v1/segments/{segment_id}/inspections/{date}/measurements:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenStoredMeasurements'}
      summary: Store sizes found in the ditch, from JSON or from a file
      description: Each replaces the earlier one of its row, and other rows keep theirs. All are stored,
        or none.
      tags: [Measurements]
      operationId: put_measurements
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/MeasurementsRequest'}
            example:
              measurements:
              - {row: 5, depth_of_wall: 0.47, length_mm: 60, note: Pit gauge}
              std_of_wall: 0.02
          multipart/form-data:
            schema:
              type: object
              properties:
                file: {type: string, format: binary}
              required: [file]
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      parameters:
      - in: query
        name: encoding
        description: Of a text file, such as cp1251.
        schema: {type: string, maxLength: 40, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: sheet
        description: Name of the workbook's sheet.
        schema: {type: string, maxLength: 200, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: decimal
        description: The decimal mark.
        schema:
          type: string
          enum: [., ',']
        required: false
      - in: query
        name: row_column
        description: Header or number of the column with the row in the vendor's file, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: depth_column
        description: Header or number of the column with the measured depth, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: depth_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: ['%', fraction, mm, in]
        required: false
      - in: query
        name: length_column
        description: Header or number of the column with the measured length, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: length_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [mm, in]
        required: false
      - in: query
        name: distance_column
        description: Header or number of the column with the distance along the line, or none.
        schema: {type: string, maxLength: 300, pattern: '^[^\x00]*$'}
        required: false
      - in: query
        name: distance_unit
        description: Where the file does not name it.
        schema:
          type: string
          examples: [m, km, ft]
        required: false
      - in: query
        name: std_of_wall
        description: The field method's own error, as a deviation; 0.02 by default.
        schema: {type: number, default: 0.02, minimum: 0.0, maximum: 0.2}
        required: false
      - in: query
        name: replace
        description: Delete the measurements of the rows that are not sent.
        schema: {type: boolean, default: false}
        required: false
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MeasurementList'}
      summary: List an inspection's measurements
      tags: [Measurements]
      operationId: list_measurements
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Delete all of an inspection's measurements
      tags: [Measurements]
      operationId: delete_measurements
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/inspections/{date}/measurements/{row}:
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Delete a measurement
      tags: [Measurements]
      operationId: delete_measurement
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
    - in: path
      name: row
      required: true
      schema: {type: string, minLength: 1}
      description: In the vendor's file.
      example: '12'
  /v1/segments/{segment_id}/inspections/{date}/validation:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ToolValidation'}
      summary: Check the tool against the digs
      description: Tells whether its stated accuracy holds, and how many more digs would settle that.
      tags: [Measurements]
      operationId: validate_tool
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: date
      required: true
      schema: {type: string, minLength: 1}
      description: The day of the inspection.
      example: '2025-06-01'
  /v1/segments/{segment_id}/repairs:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RepairList'}
      summary: List repairs
      tags: [Repairs]
      operationId: list_repairs
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/repairs/{repair_id}:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenStoredRepair'}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WrittenStoredRepair'}
      summary: Record a repair
      description: Defects whose strength it restores leave the digs and the line's probability.
      tags: [Repairs]
      operationId: put_repair
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RepairRequest'}
            example: {kind: steel_sleeve, date: '2025-07-14', from_m: 99.5, to_m: 101, note: Synthetic}
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: repair_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: dig-1
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/StoredRepair'}
      summary: Get a repair
      tags: [Repairs]
      operationId: get_repair
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Delete a repair
      tags: [Repairs]
      operationId: delete_repair
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/criteria:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CriteriaList'}
      summary: List sets of repair criteria
      tags: [Repairs]
      operationId: list_criteria
  /v1/criteria/{criteria_id}:
    put:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Criteria'}
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Criteria'}
      summary: Store your own repair criteria
      tags: [Repairs]
      operationId: put_criteria
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CriteriaRequest'}
            example:
              title: Illustrative company rules, 2025
              rules:
              - {name: metal loss over 60%, within_days: 90, feature: metal_loss, depth_over: 0.6}
              - {name: a top dent over 2%, within_days: 180, feature: dent, depth_over: 0.02, position: top}
              reinspect_within_years: 7
    parameters:
    - in: path
      name: criteria_id
      required: true
      schema: {type: string, minLength: 1}
      description: 49cfr195, 49cfr192, or your own id.
      example: company
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Criteria'}
      summary: Get a set of repair criteria
      tags: [Repairs]
      operationId: get_criteria
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
      summary: Delete a set of repair criteria
      tags: [Repairs]
      operationId: delete_criteria
  /v1/segments/{segment_id}/uploads:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/UploadPage'}
      summary: List uploads
      tags: [Uploads]
      operationId: list_uploads
      parameters:
      - in: query
        name: limit
        description: Items on a page.
        schema: {type: integer, default: 100, minimum: 1, maximum: 1000}
        required: false
      - in: query
        name: offset
        description: How many items to pass over.
        schema: {type: integer, default: 0, minimum: 0, maximum: 1000000000}
        required: false
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
  /v1/segments/{segment_id}/uploads/{upload}:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Upload'}
      summary: Get an upload's record
      tags: [Uploads]
      operationId: get_upload
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: upload
      required: true
      schema: {type: string, minLength: 1}
      description: The upload's number within its segment.
      example: '1'
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
        '200':
          description: A dry run
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DryRun'}
      summary: Undo an upload
      description: 'Removes what it added and restores what it replaced. A 409 says which later write
        stands in the

        way.'
      tags: [Uploads]
      operationId: undo_upload
      parameters:
      - in: query
        name: dry_run
        description: Store nothing, and tell what the change would do, as `effect`.
        schema: {type: boolean, default: false}
        required: false
  /v1/segments/{segment_id}/uploads/{upload}/file:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/octet-stream:
              schema: {type: string}
      summary: Get an upload's original bytes
      tags: [Uploads]
      operationId: get_uploaded_file
    parameters:
    - in: path
      name: segment_id
      required: true
      schema: {type: string, minLength: 1}
      description: Your own id, of up to 100 characters.
      example: km-12
    - in: path
      name: upload
      required: true
      schema: {type: string, minLength: 1}
      description: The upload's number within its segment.
      example: '1'
  /v1/layouts:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LayoutList'}
      summary: List remembered layouts
      tags: [Layouts]
      operationId: list_layouts
      parameters:
      - in: query
        name: segment_id
        description: Only those that hold for this segment.
        schema: {type: string, maxLength: 100, pattern: '^[^\x00]*$'}
        required: false
  /v1/layouts/{layout_id}/share:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Layout'}
      summary: Share a layout with all segments
      description: Gives the shared copy. A segment's own layout still comes first.
      tags: [Layouts]
      operationId: share_layout
    parameters:
    - in: path
      name: layout_id
      required: true
      schema: {type: string, minLength: 1}
      description: As the list gives it.
      example: 5f0c2a9e41b7d368
  /v1/layouts/{layout_id}:
    delete:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '204': {description: No Content}
      summary: Forget a layout
      tags: [Layouts]
      operationId: forget_layout
    parameters:
    - in: path
      name: layout_id
      required: true
      schema: {type: string, minLength: 1}
      description: As the list gives it.
      example: 5f0c2a9e41b7d368
  /v1/burst-pressures:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BurstPressures'}
      summary: Find burst pressures
      description: By B31G, modified B31G, DNV-RP-F101, PCORRC, Shell-92 and the effective area.
      tags: [Corrosion]
      operationId: find_burst_pressures
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/BurstRequest'}
            example:
              pipe: {outside_diameter_mm: 610, wall_thickness_mm: 9.5, grade: X60, maop_mpa: 7.5}
              defects:
              - {name: pit, depth_mm: 3.3, length_mm: 120}
              - name: patch
                profile:
                  positions_mm: [0, 50, 100, 150, 200, 250, 300]
                  depths_mm: [0, 2.1, 5.6, 6.0, 2.4, 1.2, 0]
              - {name: too deep, depth_mm: 8.3, length_mm: 40}
  /v1/crack-pressures:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CrackPressures'}
      summary: Find the failure pressures of axial cracks
      description: By CorLAS, for ductile steel.
      tags: [Corrosion]
      operationId: find_crack_pressures
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CrackPressureRequest'}
            example:
              pipe: {outside_diameter_mm: 610, wall_thickness_mm: 9.5, grade: X60, maop_mpa: 7.5}
              charpy_j: 27
              cracks:
              - {depth_mm: 3, length_mm: 150}
  /v1/forecasts:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Forecast'}
      summary: Forecast a defect
      description: Returns the probabilities of leak and burst by year, and the first year past the target.
      tags: [Corrosion]
      operationId: forecast_defect
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ForecastRequest'}
            example:
              pipe: {outside_diameter_mm: 610, wall_thickness_mm: 9.5, grade: X60, maop_mpa: 7.5}
              defect: {depth_mm: 3.3, length_mm: 120}
              sizing: {depth_tolerance_of_wall: 0.1, confidence: 0.8}
              depth_growth_mm_per_year: {law: lognormal, mean: 0.15, std: 0.06}
              strength: {law: lognormal, mean: 455, std: 16}
              peak_pressure_mpa: {mean: 7.2, std: 0.15}
              years: 20
              safety_class: low
  /v1/overhaul:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Overhaul'}
      summary: Assess a lift
      description: Returns the reliability index, the hook loads, and which input matters most.
      tags: [Overhaul]
      operationId: assess_lift
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/OverhaulRequest'}
            example:
              label: Three side booms under a 1020 x 9 mm pipe (illustrative)
              pipe: {outside_diameter_mm: 1020, wall_thickness_mm: 9}
              strength: {law: normal, mean: 420, std: 40}
              lift:
                heights_m: [1.3, 1.7, 1.4]
                spacings_m:
                - {min: 20, max: 25}
                - {min: 15, max: 25}
                extra_weight_kn_per_m: 0.0
              target_index: 4.2
  /v1/remaining-life/wall:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WallLife'}
      summary: Find the life of a thinning wall
      description: 'By OST 153-39.4-010-2002: rejection thickness, and the least of three lives.'
      tags: [Wall life]
      operationId: find_wall_life
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/WallRequest'}
            example:
              label: Examples 1, 2, 3 and 6 of OST 153-39.4-010-2002
              pipe: {outside_diameter_mm: 273, wall_thickness_mm: 10, smys_mpa: 250, smts_mpa: 420}
              pressure_mpa: 10
              age_years: 12
              thickness_readings_mm: [7.5, 7.5, 7.6, 7.7, 7.3, 7.3, 7.4, 7.4, 7.3, 7.2, 7.4, 7.3, 7.4,
                7.4, 7.5, 7.4, 9.3, 9.3, 9.4, 9.4, 9.1, 9.0, 9.0, 9.0, 7.8, 7.7, 7.8, 7.7, 8.8, 8.7, 8.7,
                8.8, 7.9, 7.9, 8.0, 8.0, 7.3, 7.3, 7.4, 7.4]
              fluid: flammable_liquid
              category: III
              material_factor: 1.55
              uniformity_factor: 0.8
              failures: {count: 0, elements: 200}
  /v1/remaining-life/notch:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NotchLife'}
      summary: Find the life until a notch cracks
      description: For a weld, pit, scratch or dent, by section 9.1 of OST 153-39.4-010-2002.
      tags: [Fatigue life]
      operationId: find_notch_life
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NotchRequest'}
            example:
              label: Example 4 of OST 153-39.4-010-2002, with its printed strains
              pipe: {outside_diameter_mm: 273, wall_thickness_mm: 9.2}
              notch: {kind: scratch, depth_mm: 1, root_radius_mm: 0.5}
              steel: {yield_mpa: 395, tensile_mpa: 556.9, uniform_reduction: 0.1248, fracture_strain: 0.323}
              max_pressure_mpa: 2.5
              min_pressure_mpa: 0.1
              cycles_per_year: 160
              notch_strain: {max: 0.016, min: 0}
              loading: soft
  /v1/remaining-life/crack-resistance:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CrackResistance'}
      summary: Find the allowable and the critical crack depth
      description: With the life between them, by section 9.2 of OST 153-39.4-010-2002.
      tags: [Fatigue life]
      operationId: find_crack_resistance
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CrackResistanceRequest'}
            example:
              label: Example 5 of OST 153-39.4-010-2002
              pipe: {outside_diameter_mm: 219, wall_thickness_mm: 12}
              steel: {yield_mpa: 305, tensile_mpa: 440, uniform_reduction: 0.1536, reduction_of_area: 0.643}
              specimen: {thickness_mm: 6.1, width_mm: 30, crack_depth_mm: 3.1, breaking_force_kn: 48.3}
              max_pressure_mpa: 10
              cycles_per_year: 579
  /v1/remaining-life/crack-growth:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CrackGrowth'}
      summary: Grow a surface crack
      description: By Paris' law, in depth and length, until 80% of the wall, fracture or plastic collapse.
      tags: [Fatigue life]
      operationId: grow_crack
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CrackGrowthRequest'}
            example:
              pipe: {outside_diameter_mm: 720, wall_thickness_mm: 12.5, grade: X60}
              crack:
                depth_mm: {law: lognormal, mean: 2, std: 0.4}
                length_mm: 30
              paris:
                c: {law: lognormal, mean: 1.65e-11, std: 5.0e-12}
                m: 3
              toughness_mpa_sqrt_m: {mean: 110, std: 12}
              max_pressure_mpa: 6
              min_pressure_mpa: 1
              cycles_per_year: 900
              years: 40
  /v1/remaining-life/fatigue:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Fatigue'}
      summary: Find the probability of a fatigue crack
      description: By Miner's sum on an S–N curve with Weibull scatter and its size effect.
      tags: [Fatigue life]
      operationId: find_fatigue_life
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/FatigueRequest'}
            example:
              label: An illustrative curve for a welded detail
              pipe: {outside_diameter_mm: 720, wall_thickness_mm: 12.5, grade: X60}
              curve: {c: 4000000000000.0, m: 3, weibull_shape: 2.5}
              concentration_factor: 1.5
              size_ratio: 100
              max_pressure_mpa: 6
              min_pressure_mpa: 1
              cycles_per_year: 900
              years: 40
  /v1/cycles:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/CycleCount'}
      summary: Count cycles by rainflow
      tags: [Fatigue life]
      operationId: count_cycles
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/CycleRequest'}
            example:
              label: The example of ASTM E1049
              values: [-2, 1, -3, 5, -1, 3, -4, 4, -2]
  /v1/failure-statistics:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/FailureStatistics'}
      summary: Find failure statistics
      description: Mean times, availability, rates with exact intervals, and exponential and Weibull fits.
      tags: [Line reliability]
      operationId: find_failure_statistics
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/FailureStatisticsRequest'}
            example:
              label: A synthetic log
              length_km: 420
              from: '2019-01-01'
              to: '2025-01-01'
              failures:
              - {time: '2019-07-07', repair_hours: 12, cause: third party}
              - {time: '2019-07-26', repair_hours: 20, cause: corrosion}
              - {time: '2019-09-06', repair_hours: 20, cause: corrosion}
              - {time: '2019-12-16', repair_hours: 31, cause: third party}
              - {time: '2020-06-02', repair_hours: 21, cause: corrosion}
              - {time: '2021-05-06', repair_hours: 20, cause: corrosion}
              - {time: '2021-08-01', repair_hours: 39, cause: corrosion}
              - {time: '2021-08-06', repair_hours: 19, cause: corrosion}
              - {time: '2021-11-15', repair_hours: 31, cause: corrosion}
              - {time: '2022-02-05', repair_hours: 13, cause: corrosion}
              - {time: '2022-06-28', repair_hours: 27, cause: corrosion}
              - {time: '2022-07-09', repair_hours: 12, cause: third party}
              - {time: '2023-05-28', repair_hours: 22, cause: weld}
              - {time: '2023-10-21', repair_hours: 25, cause: third party}
  /v1/seismic-risk:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SeismicRisk'}
      summary: Find the seismic risk over a service life
      tags: [Line reliability]
      operationId: find_seismic_risk
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SeismicRequest'}
            example:
              label: An illustrative fault crossing; strains in percent
              years: 40
              events:
              - {name: operating level, return_period_years: 200, failure_probability: 0}
              - name: design level
                return_period_years: 1000
                criteria:
                - name: wrinkling
                  strain: {mean: -1.27, std: 0.6}
                  limit: -1.87
                - name: bending
                  strain: {law: lognormal, mean: 0.76, std: 0.4}
                  limit: 4
  /v1/hydrotest:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Hydrotest'}
      summary: Plan or judge a hydrotest
      description: Test pressure, working pressure after a lower test, and the change that temperature
        explains.
      tags: [Line reliability]
      operationId: plan_hydrotest
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/HydrotestRequest'}
            example:
              pipe: {outside_diameter_mm: 1020, wall_thickness_mm: 12, smys_mpa: 360, maop_mpa: 5.5}
              achieved_test_pressure_mpa: 7.2
              water_start_c: 12
              water_end_c: 10
              measured_change_mpa: -0.19
  /v1/system-reliability:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SystemReliability'}
      summary: Find the reliability of a block diagram
      tags: [Systems]
      operationId: find_system_reliability
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SystemRequest'}
            example:
              years: 1
              system:
                series:
                - name: pumps
                  standby:
                  - {rate_per_year: 1.2936}
                  - {rate_per_year: 1.2936}
                - name: river crossing
                  parallel:
                  - {reliability: 0.9}
                  - weibull: {shape: 2, scale_years: 4}
                - name: leak sensors
                  k_of_n:
                    k: 2
                    blocks:
                    - {reliability: 0.99}
                    - {reliability: 0.99}
                    - {reliability: 0.99}
  /v1/reliability-allocation:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Allocation'}
      summary: Share a reliability target among parts
      tags: [Systems]
      operationId: allocate_reliability
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AllocationRequest'}
            example:
              label: The example of Rudachenko and Baikin
              years: 1
              target: 0.95
              elements:
              - {name: line, rate_per_year: 0.3025}
              - {name: station 1, rate_per_year: 4.704}
              - {name: station 2, rate_per_year: 4.704}
              - {name: station 3, rate_per_year: 4.704}
  /v1/overload:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Overload'}
      summary: Find the probability of an overload
      description: That stress ever passes strength during the period, from the rate of the history's
        peaks.
      tags: [Load processes]
      operationId: find_overload
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/OverloadRequest'}
            example:
              label: Synthetic daily readings
              pipe: {outside_diameter_mm: 1420, wall_thickness_mm: 20}
              defect: {depth_mm: 13, length_mm: 400}
              strength: {law: lognormal, mean: 570.9, std: 19.3}
              years: 10
              history:
                duration_days: 120
                pressure: [6.43, 6.18, 6.52, 6.69, 6.53, 6.28, 6.46, 5.72, 6.32, 6.56, 6.03, 6.29, 6.1,
                  6.53, 5.9, 5.92, 6.43, 6.81, 6.0, 6.1, 6.4, 6.27, 6.86, 6.32, 6.52, 6.19, 6.77, 6.63,
                  6.45, 5.96, 6.74, 6.85, 6.9, 7.05, 6.88, 6.5, 6.26, 6.14, 6.73, 6.17, 6.16, 6.23, 6.43,
                  6.64, 6.19, 5.82, 6.16, 6.7, 6.83, 6.73, 6.52, 6.6, 6.48, 6.74, 6.38, 6.48, 6.46, 6.64,
                  6.64, 7.34, 7.38, 7.39, 6.33, 6.31, 6.22, 6.52, 5.82, 6.52, 6.83, 6.27, 6.09, 6.05,
                  6.29, 6.59, 7.17, 6.77, 6.87, 6.73, 7.15, 7.05, 7.19, 6.52, 6.45, 6.23, 6.82, 6.86,
                  6.59, 6.41, 6.6, 6.34, 6.14, 6.46, 7.23, 6.79, 6.48, 6.13, 5.91, 6.37, 6.69, 6.6, 6.65,
                  6.61, 6.6, 6.09, 6.15, 6.36, 6.19, 6.2, 6.1, 6.2, 6.61, 6.43, 6.42, 6.71, 6.8, 7.16,
                  6.2, 6.61, 6.41, 6.49]
  /v1/load-histories:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LoadHistories'}
      summary: Simulate load histories
      description: Synthetic Gaussian histories with the mean, variance and spectrum of the one given.
      tags: [Load processes]
      operationId: simulate_histories
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LoadHistoriesRequest'}
            example:
              label: Synthetic daily readings
              count: 2
              size: 30
              history:
                duration_days: 120
                pressure: [6.43, 6.18, 6.52, 6.69, 6.53, 6.28, 6.46, 5.72, 6.32, 6.56, 6.03, 6.29, 6.1,
                  6.53, 5.9, 5.92, 6.43, 6.81, 6.0, 6.1, 6.4, 6.27, 6.86, 6.32, 6.52, 6.19, 6.77, 6.63,
                  6.45, 5.96, 6.74, 6.85, 6.9, 7.05, 6.88, 6.5, 6.26, 6.14, 6.73, 6.17, 6.16, 6.23, 6.43,
                  6.64, 6.19, 5.82, 6.16, 6.7, 6.83, 6.73, 6.52, 6.6, 6.48, 6.74, 6.38, 6.48, 6.46, 6.64,
                  6.64, 7.34, 7.38, 7.39, 6.33, 6.31, 6.22, 6.52, 5.82, 6.52, 6.83, 6.27, 6.09, 6.05,
                  6.29, 6.59, 7.17, 6.77, 6.87, 6.73, 7.15, 7.05, 7.19, 6.52, 6.45, 6.23, 6.82, 6.86,
                  6.59, 6.41, 6.6, 6.34, 6.14, 6.46, 7.23, 6.79, 6.48, 6.13, 5.91, 6.37, 6.69, 6.6, 6.65,
                  6.61, 6.6, 6.09, 6.15, 6.36, 6.19, 6.2, 6.1, 6.2, 6.61, 6.43, 6.42, 6.71, 6.8, 7.16,
                  6.2, 6.61, 6.41, 6.49]
  /v1/quadrature/plan:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Plan'}
      summary: Plan the runs of your model
      tags: [Quadrature]
      operationId: plan_runs
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PlanRequest'}
            example:
              variables:
                pressure: {mean: 6, std: 0.5}
                heat: {law: uniform, min: 10, max: 50}
              nodes: 3
  /v1/quadrature/results:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RunSummary'}
      summary: Summarise the runs of your model
      description: Send the plan's request again, with the outputs.
      tags: [Quadrature]
      operationId: summarise_runs
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ResultsRequest'}
            example:
              label: 'Synthetic outputs: 30 x pressure + 2 x heat'
              variables:
                pressure: {mean: 6, std: 0.5}
                heat: {law: uniform, min: 10, max: 50}
              nodes: 3
              outputs: [183.035, 214.019, 245.003, 209.016, 240.0, 270.984, 234.997, 265.981, 296.965]
              limit: 280
  /v1/densities:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Density'}
      summary: Estimate a kernel density
      description: Returns the bandwidth of greatest leave-one-out likelihood, and the curve.
      tags: [Densities]
      operationId: fit_kernel_density
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/DensityRequest'}
            example:
              label: Synthetic pressures in MPa.
              values: [7.197, 7.196, 7.053, 6.825, 7.081, 7.321, 7.267, 7.189, 6.909, 7.18, 7.19, 6.686,
                6.763, 6.467, 6.262, 6.4, 6.205, 6.196, 6.251, 6.191, 6.3, 6.456, 6.547, 6.398, 6.192,
                6.207, 6.315, 6.301, 5.86, 6.362, 6.335, 6.421, 6.967, 7.045, 7.222, 7.087, 7.254, 7.077,
                7.372, 7.086, 7.197]
  /v1/samples:
    post:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Sample'}
      summary: Extend a sample
      description: Draws from a strength distribution, or from the kernel density of any values.
      tags: [Densities]
      operationId: extend_sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SampleRequest'}
            example:
              strength: {law: gram_charlier, mean: 570.9, std: 19.3, skewness: 0.148, excess_kurtosis: 0.0209,
                min: 530, max: 600}
              size: 10
              seed: 1
  /health:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Status'}
      summary: Check that the process answers
      tags: [Operation]
      operationId: health
      security: []
  /ready:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Status'}
      summary: Check that the database answers too, and has room
      tags: [Operation]
      operationId: ready
      security: []
  /metrics:
    get:
      responses:
        default: {$ref: '#/components/responses/Refusal'}
        '200':
          description: OK
          content:
            text/plain:
              schema: {type: string}
      summary: Get Prometheus metrics, summed over all workers
      tags: [Operation]
      operationId: metrics
tags:
- {name: Assessments, description: How safe a pipe is under its loads.}
- {name: Segments, description: Lengths of pipe that the service keeps.}
- {name: Readings, description: A segment's pressures and temperatures.}
- {name: Segment assessments, description: How safe a stored segment is. Never stale.}
- {name: Fleet, description: 'The state of every segment, and their intake.'}
- {name: Inspections, description: 'Which defects to dig up, and by when.'}
- {name: Anomalies, description: 'All that the inspections found, and how each stands.'}
- {name: Measurements, description: Each dig improves every other figure.}
- {name: Repairs, description: 'What was repaired, and the rules for what must be.'}
- {name: Uploads, description: 'Stored files: their record, their bytes, and undo.'}
- {name: Layouts, description: What remember=true has kept about files.}
- {name: Corrosion, description: 'What a defect can bear, and until when.'}
- {name: Overhaul, description: How safe a pipe is while it is lifted.}
- {name: Wall life, description: Remaining life of a thinning wall.}
- {name: Fatigue life, description: Remaining life under pressure cycles.}
- {name: Line reliability, description: 'Failure logs, earthquakes and tests.'}
- {name: Systems, description: 'Parts in series, in parallel and on standby.'}
- {name: Load processes, description: Pressure as a random process in time.}
- {name: Quadrature, description: 'Statistics of your own model, in few runs.'}
- {name: Densities, description: The statistics behind an assessment.}
- {name: Operation, description: Probes for whoever runs the service.}
openapi: 3.1.0
components:
  schemas:
    Fault:
      type: object
      properties:
        field: {type: string, description: 'A dotted path into the body, or the name of a parameter.'}
        message: {type: string}
        choices:
          type: [array, 'null']
          description: Values that would settle it, where they are few.
          items: {type: string}
      required: [choices, field, message]
      description: One thing to mend.
    Problem:
      type: object
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          type: array
          items: {$ref: '#/components/schemas/Fault'}
      required: [detail, errors, status, title, type]
      description: Why a request was refused (RFC 9457).
    RandomInput:
      type: object
      properties:
        mean: {type: number, minimum: -1000000000000000.0, maximum: 1000000000000000.0, description: With
            std.}
        std: {type: number, minimum: 0.0, maximum: 1000000000000000.0, description: Standard deviation.}
        min: {type: number, minimum: -1000000000000000.0, maximum: 1000000000000000.0, description: 'With
            max: ±3 standard deviations, or a uniform distribution''s ends.'}
        max: {type: number, minimum: -1000000000000000.0, maximum: 1000000000000000.0, description: With
            min.}
        law:
          type: string
          default: normal
          enum: [normal, lognormal, uniform, gumbel, weibull]
          description: Gumbel is the distribution of maxima.
      additionalProperties: false
    Voting:
      type: object
      properties:
        k: {type: integer, minimum: 1, maximum: 200, description: How many must work.}
        blocks:
          type: array
          minItems: 1
          maxItems: 200
          description: All that there are.
          items:
            allOf:
            - {$ref: '#/components/schemas/Block'}
      required: [blocks, k]
      additionalProperties: false
    WeibullLife:
      type: object
      properties:
        shape: {type: number, minimum: 0.1, maximum: 100.0, description: Above 1 the part wears out.}
        scale_years: {type: number, minimum: 1.0e-06, maximum: 1000000000000000.0, description: The age
            by which 63% have failed.}
      required: [scale_years, shape]
      additionalProperties: false
    Block:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Your own name for it.}
        series:
          type: array
          minItems: 1
          maxItems: 200
          description: All must work.
          items:
            allOf:
            - {$ref: '#/components/schemas/Block'}
        parallel:
          type: array
          minItems: 1
          maxItems: 200
          description: One must work; all run at once.
          items:
            allOf:
            - {$ref: '#/components/schemas/Block'}
        standby:
          type: array
          minItems: 1
          maxItems: 200
          description: Each takes over when the one before it fails.
          items:
            allOf:
            - {$ref: '#/components/schemas/Block'}
        k_of_n: {description: Some must work., $ref: '#/components/schemas/Voting'}
        rate_per_year: {type: number, minimum: 0.0, maximum: 1000000.0, description: A constant failure
            rate.}
        weibull: {description: A life that follows a Weibull distribution., $ref: '#/components/schemas/WeibullLife'}
        reliability: {type: number, minimum: 0.0, maximum: 1.0, description: Over the whole period.}
        failure_probability: {type: number, minimum: 0.0, maximum: 1.0, description: 'The same, but precise
            when it is small.'}
      additionalProperties: false
    Pipe:
      type: object
      properties:
        outside_diameter_mm: {type: number, minimum: 10.0, maximum: 5000.0, description: Outside diameter.}
        wall_thickness_mm: {type: number, minimum: 0.5, maximum: 200.0, description: Nominal wall thickness.}
        tie_in_temperature_c: {type: number, minimum: -80.0, maximum: 150.0, description: Temperature
            at which the pipe was tied in. Giving it marks the pipe as restrained.}
        smys_mpa: {type: number, minimum: 100.0, maximum: 2000.0, description: Specified minimum yield
            strength.}
        smts_mpa: {type: number, minimum: 100.0, maximum: 2500.0, description: Specified minimum tensile
            strength.}
        grade: {type: string, maxLength: 40, pattern: '^[^\x00]*$', description: 'API 5L or GOST 20295,
            such as X52, L360 or K52. Supplies both.'}
        maop_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: Maximum allowable operating
            pressure.}
        design_factor: {type: number, default: 0.72, minimum: 0.1, maximum: 1.0, description: Safe pressure
            over burst pressure.}
        pressure_ceiling_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: 'The most that
            the pumps and relief valves allow. No higher load is reckoned with, unless a reading passes
            it.'}
        installed_year: {type: integer, minimum: 1860, maximum: 2200, description: 'With only one inspection,
            each defect''s depth over this age narrows its growth.'}
      required: [outside_diameter_mm, wall_thickness_mm]
      additionalProperties: false
    Defect:
      type: object
      properties:
        depth_mm: {type: number, minimum: 0.0, maximum: 200.0, description: Greatest depth of the metal
            loss.}
        length_mm: {type: number, minimum: 0.0, maximum: 100000.0, description: Length along the pipe.}
        model:
          type: string
          default: modified_b31g
          enum: [modified_b31g, b31g, dnv]
          description: Formula for the stress concentration.
        concentration_factor: {type: number, minimum: 1.0, maximum: 100.0, description: 'Your own factor,
            in place of depth and length.'}
      additionalProperties: false
    History:
      type: object
      properties:
        pressure:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Readings in time order; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        pressure_unit:
          type: string
          description: Gauge MPa by default. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2, kgf/mm2,
            atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        temperature:
          type: array
          minItems: 1
          maxItems: 2000000
          description: One for each pressure; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        temperature_unit:
          type: string
          description: °C by default. C, F or K.
          examples: [C, F, K]
        stress_mpa:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Stress at the defect, in place of pressure.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        weights:
          type: array
          minItems: 1
          maxItems: 2000000
          description: How long each reading stood, in any one unit.
          items: {type: number, minimum: 0.0, maximum: 1.0e+18}
        duration_days: {type: number, minimum: 0.0001, maximum: 40000.0, description: The time that the
            readings cover.}
      additionalProperties: false
    Strength:
      type: object
      properties:
        samples:
          type: array
          minItems: 1
          maxItems: 10000
          description: Yield strengths of 5 or more coupons.
          items: {type: number, minimum: -1.0e+30, maximum: 1.0e+30}
        mean: {type: number, minimum: 0.0, maximum: 10000000000.0, description: 'Mean yield strength,
            in place of samples.'}
        std: {type: number, minimum: 0.0, maximum: 10000000000.0, description: Its standard deviation.}
        skewness: {type: number, minimum: -10.0, maximum: 10.0, description: For the Gram–Charlier distribution.}
        excess_kurtosis: {type: number, minimum: -3.0, maximum: 100.0, description: For the Gram–Charlier
            distribution.}
        min: {type: number, minimum: 0.0, maximum: 10000000000.0, description: Lower bound of the Gram–Charlier
            distribution.}
        max: {type: number, minimum: 0.0, maximum: 10000000000.0, description: Upper bound of the Gram–Charlier
            distribution.}
        normative_mpa: {type: number, minimum: 10.0, maximum: 5000.0, description: 'Normative strength,
            taken as the 5% fractile.'}
        cov: {type: number, minimum: 1.0e-06, maximum: 0.5, description: 'Coefficient of variation, with
            normative_mpa.'}
        law:
          type: string
          enum: [gram_charlier, normal, lognormal, kde]
          description: By default gram_charlier for samples and for moments with bounds, otherwise normal.
        unit:
          type: string
          description: Unit of samples, mean, std, min and max; MPa by default. MPa, kPa, Pa, hPa, mbar,
            bar, psi, ksi, kgf/cm2, kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
      additionalProperties: false
    AssessmentRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        probabilities:
          type: array
          default: [0.005, 0.01, 0.05, 0.1, 0.5]
          minItems: 1
          maxItems: 100
          description: Levels of the quantiles to return.
          items: {type: number, minimum: 1.0e-12, maximum: 0.999999}
        threshold: {type: number, default: 1.2, minimum: 0.01, maximum: 1000.0, description: The least
            safety factor that you accept.}
        method:
          type: string
          default: integral
          enum: [integral, generator]
          description: The exact integral, or the paper's generator.
        confidence: {type: number, minimum: 0.5, maximum: 0.99, description: 'Adds intervals at this level,
            such as 0.9.'}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
        weighting:
          type: string
          default: time
          enum: [time, count]
          description: By how long each reading stood, or each once.
        max_hold_hours: {type: number, minimum: 0.0001, maximum: 1000000.0, description: 'For readings
            with times: none stands for longer. The rest of a gap is an outage.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        defect: {description: A metal-loss defect., $ref: '#/components/schemas/Defect'}
        history: {description: 'Pressures with optional temperatures, or stresses.', $ref: '#/components/schemas/History'}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
      required: [history, strength]
      additionalProperties: false
    Quantile:
      type: object
      properties:
        probability: {type: number}
        value: {type: number}
        lower:
          type: [number, 'null']
          description: 'With confidence: the interval of the true value.'
        upper:
          type: [number, 'null']
      required: [lower, probability, upper, value]
      description: A quantile of the safety factor, which is below `value` with this probability.
    Curve:
      type: object
      properties:
        x:
          type: array
          items: {type: number}
        pdf:
          type: array
          items: {type: number}
        cdf:
          type: array
          items: {type: number}
      required: [cdf, pdf, x]
      description: 'A distribution to plot: its density and distribution function at ascending points.


        The points are not always evenly spaced.


        Where the law has spikes too narrow to draw, `pdf` is its mean density around each point.'
    SafetyFactor:
      type: object
      properties:
        quantiles:
          type: array
          items: {$ref: '#/components/schemas/Quantile'}
        threshold: {type: number}
        probability_below_threshold: {type: number}
        density: {$ref: '#/components/schemas/Curve'}
      required: [density, probability_below_threshold, quantiles, threshold]
      description: The distribution of the safety factor, strength/stress, for one reading taken at random.
    StressSummary:
      type: object
      properties:
        concentration_factor:
          type: [number, 'null']
          description: Null where stresses were given directly.
        bandwidth_mpa: {type: number, description: Zero means the empirical distribution.}
        min_mpa: {type: number}
        mean_mpa: {type: number}
        max_mpa: {type: number}
        density: {$ref: '#/components/schemas/Curve'}
      required: [bandwidth_mpa, concentration_factor, density, max_mpa, mean_mpa, min_mpa]
      description: The distribution of the stress at the defect, over the readings taken under load.
    GoodnessOfFit:
      type: object
      properties:
        statistic: {type: number, description: Kolmogorov–Smirnov distance.}
        critical_value: {type: number, description: Lilliefors' 5% point; a guide for all but the normal
            one.}
        is_acceptable: {type: boolean}
      required: [critical_value, is_acceptable, statistic]
      description: A test of the fitted strength distribution, by its greatest gap from the coupons' own.
    StrengthSummary:
      type: object
      properties:
        law:
          type: string
          enum: [gram_charlier, normal, lognormal, kde]
        mean_mpa: {type: number}
        std_mpa: {type: number}
        skewness:
          type: [number, 'null']
        excess_kurtosis:
          type: [number, 'null']
        min_mpa:
          type: [number, 'null']
        max_mpa:
          type: [number, 'null']
        sample_size:
          type: [integer, 'null']
        goodness_of_fit:
          anyOf:
          - {$ref: '#/components/schemas/GoodnessOfFit'}
          - {type: 'null'}
        density: {$ref: '#/components/schemas/Curve'}
      required: [density, excess_kurtosis, goodness_of_fit, law, max_mpa, mean_mpa, min_mpa, sample_size,
        skewness, std_mpa]
      description: 'The distribution of yield strength that the result rests on.


        Its moments are those of the coupons, or as given.'
    ReadingCounts:
      type: object
      properties:
        total: {type: integer}
        used: {type: integer}
        idle: {type: integer, description: 'Under 5% of the highest reading that is not wild, and left
            out.'}
        missing: {type: integer}
      required: [idle, missing, total, used]
      description: The number of readings in all, and how many were used, idle or missing.
    Caution:
      type: object
      properties:
        code: {type: string, description: 'Stable: safe for programs to test.'}
        message: {type: string}
      required: [code, message]
      description: 'A warning that comes with a result: something to know before relying on it.'
    Interval:
      type: object
      properties:
        lower: {type: number}
        upper: {type: number}
      required: [lower, upper]
      description: 'A confidence interval: its lower and upper bounds at the requested level.'
    Confidence:
      type: object
      properties:
        level: {type: number}
        probability_below_threshold: {$ref: '#/components/schemas/Interval'}
        failure_probability_open_tail: {$ref: '#/components/schemas/Interval'}
        coupon_share: {type: number, description: Of the lowest quantile's variance; the rest is the readings'.}
        dominant_source:
          type: string
          enum: [coupons, readings]
        advice: {type: string}
        block_length: {type: integer, description: Readings that were resampled together.}
        resamples: {type: integer}
      required: [advice, block_length, coupon_share, dominant_source, failure_probability_open_tail, level,
        probability_below_threshold, resamples]
      description: 'The uncertainty that comes from having only so many coupons and readings.


        The stress model itself is taken as exact.'
    PredictiveQuantile:
      type: object
      properties:
        probability: {type: number}
        value: {type: number}
      required: [probability, value]
      description: 'A quantile to decide on: the real safety factor is below `value` with this probability.'
    Predictive:
      type: object
      properties:
        quantiles:
          type: array
          items: {$ref: '#/components/schemas/PredictiveQuantile'}
        probability_below_threshold: {type: number}
        failure_probability: {type: number, description: P(safety factor < 1) at one moment taken at random.}
        reliability_index:
          type: [number, 'null']
          description: Of failure_probability here; null at 0 and 1.
        annual_failure_probability:
          type: [number, 'null']
          description: That some load within a year passes the strength. Needs times, or duration_days.
        annual_failure_probability_if_protected:
          type: [number, 'null']
          description: The same, if no pressure passes 110% of the MAOP. Null once a reading is over the
            MAOP.
      required: [annual_failure_probability, annual_failure_probability_if_protected, failure_probability,
        probability_below_threshold, quantiles, reliability_index]
      description: 'The safety factor''s quantiles and failure probabilities to decide on.


        They allow for few coupons, for steel weaker than any tested, and for loads above any seen.'
    Assessment:
      type: object
      properties:
        safety_factor: {$ref: '#/components/schemas/SafetyFactor'}
        failure_probability: {type: number, description: 'P(safety factor < 1) for one reading, not for
            a year.'}
        failure_probability_open_tail: {type: number, description: The same for an unbounded lognormal
            strength of equal mean and std.}
        reliability_index:
          type: [number, 'null']
          description: −Φ⁻¹(failure_probability); null at 0 and 1.
        stress: {$ref: '#/components/schemas/StressSummary'}
        hoop_stress:
          description: Given where it differs from `stress`.
          anyOf:
          - {$ref: '#/components/schemas/StressSummary'}
          - {type: 'null'}
        strength: {$ref: '#/components/schemas/StrengthSummary'}
        readings: {$ref: '#/components/schemas/ReadingCounts'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method:
          type: string
          enum: [integral, generator]
        seed: {type: integer}
        confidence:
          description: Given when it was asked for.
          anyOf:
          - {$ref: '#/components/schemas/Confidence'}
          - {type: 'null'}
        predictive: {$ref: '#/components/schemas/Predictive'}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, confidence, failure_probability, failure_probability_open_tail, hoop_stress, label,
        method, predictive, readings, reliability_index, safety_factor, seed, strength, stress, version,
        warnings]
      description: 'The safety factor and failure probability of a pipe under its history of loads.


        Decide on `predictive`. The other figures follow Syzrantsev, Novoselov and Golofast, and do not

        allow for few coupons or for loads above any seen.'
    Segment:
      type: object
      properties:
        id: {type: string}
        name:
          type: [string, 'null']
        pipe:
          type: object
          additionalProperties: {}
        defect:
          type: [object, 'null']
          additionalProperties: {}
        strength:
          type: object
          additionalProperties: {}
        tags:
          type: [object, 'null']
          additionalProperties: {}
        limits:
          type: [object, 'null']
          additionalProperties: {}
        reading_count: {type: integer}
        first_reading_time:
          type: [string, 'null']
          format: date-time
        last_reading_time:
          type: [string, 'null']
          format: date-time
        assumptions:
          type: [object, 'null']
          additionalProperties: {}
        liquid:
          type: [object, 'null']
          additionalProperties: {}
        charpy_j:
          type: [number, 'null']
        seam_charpy_j:
          type: [number, 'null']
      required: [assumptions, charpy_j, defect, first_reading_time, id, last_reading_time, limits, liquid,
        name, pipe, reading_count, seam_charpy_j, strength, tags]
      description: A segment's definition as it was sent, and the extent of its readings.
    SegmentPage:
      type: object
      properties:
        segments:
          type: array
          items: {$ref: '#/components/schemas/Segment'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [next, segments, total]
      description: Segments in the order of their ids.
    TagsRequest:
      type: object
      properties:
        pressure: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: The tag of its pressure.}
        temperature: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: The tag of its
            temperature.}
        pressure_unit:
          type: string
          description: That in which its gateway sends the pressure. MPa, kPa, Pa, hPa, mbar, bar, psi,
            ksi, kgf/cm2, kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        temperature_unit:
          type: string
          description: The same, for the temperature. C, F or K.
          examples: [C, F, K]
      additionalProperties: false
    LiquidRequest:
      type: object
      properties:
        density_kg_m3: {type: number, minimum: 5.0, maximum: 2500.0, description: Such as 850 for crude
            oil. A gas at pressure has about 60.}
        gauge_elevation_m: {type: number, minimum: -5000.0, maximum: 7000.0, description: 'Of the pressure
            gauge, on the listings'' datum.'}
      required: [density_kg_m3, gauge_elevation_m]
      additionalProperties: false
    LimitsRequest:
      type: object
      properties:
        watch_annual_probability: {type: number, default: 0.0001, minimum: 1.0e-12, maximum: 1.0, description: 'Of
            failure, at the worst defect.'}
        act_annual_probability: {type: number, default: 0.001, minimum: 1.0e-12, maximum: 1.0, description: 'The
            same, for act.'}
        watch_safety_factor: {type: number, default: 1.2, minimum: 0.0, maximum: 100.0, description: For
            its predictive 5% quantile.}
        act_safety_factor: {type: number, default: 1.0, minimum: 0.0, maximum: 100.0, description: 'The
            same, for act.'}
        act_share_of_maop: {type: number, default: 1.1, minimum: 1.0, maximum: 3.0, description: 'Over
            MAOP is watch, and over this share of it act.'}
        recent_days: {type: number, default: 30.0, minimum: 1.0, maximum: 36500.0, description: For how
            long an overpressure or a sensor fault counts.}
        silent_hours: {type: number, minimum: 0.0001, maximum: 1000000.0, description: 'With no reading.
            By default 48, or three usual gaps if longer.'}
        dig_notice_days: {type: integer, default: 180, minimum: 0, maximum: 3650, description: How long
            before a dig is due it means watch.}
      additionalProperties: false
    LocationRequest:
      type: object
      properties:
        from_m: {type: number, minimum: -1000000000.0, maximum: 1000000000.0, description: On the listing's
            odometer.}
        to_m: {type: number, minimum: -1000000000.0, maximum: 1000000000.0, description: The same.}
        class_location: {type: integer, minimum: 1, maximum: 4, description: Here.}
        high_consequence_area: {type: boolean, description: Here.}
      required: [from_m, to_m]
      additionalProperties: false
    AssumptionsRequest:
      type: object
      properties:
        criteria: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'Adds deadlines by
            rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.'}
        class_location: {type: integer, minimum: 1, maximum: 4, description: For a gas line's rules; 4
            by default.}
        high_consequence_area: {type: boolean, description: The same; true by default.}
        discovery_date:
          type: string
          description: From which the rules count, for the last inspection before it.
          format: date
          examples: ['2025-01-31']
        interaction:
          type: string
          enum: [6t, 1in_6t, dnv, none]
          description: When neighbours act as one; 6t where there are clock positions.
        model:
          type: string
          enum: [modified_b31g, b31g]
          description: For the forecast and the safety factor; modified_b31g by default.
        safety_class:
          type: string
          enum: [low, medium, high]
          description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        target_probability: {type: number, minimum: 1.0e-09, maximum: 0.5, description: 'Your own target
            a year, in its place.'}
        depth_growth_mm_per_year: {type: number, minimum: 0.0, maximum: 20.0, description: 'Mean corrosion
            rate, in place of that learned from earlier runs.'}
        depth_growth_std_mm_per_year: {type: number, minimum: 0.0, maximum: 20.0, description: Lognormal;
            half the mean by default.}
        depth_tolerance_of_wall: {type: number, minimum: 0.0, maximum: 0.3, description: 'The tool''s
            accuracy: 0.1 is ±10% of the wall.'}
        sizing_confidence: {type: number, minimum: 0.5, maximum: 0.9999, description: With which that
            tolerance holds.}
        model_error: {type: number, minimum: 0.1, maximum: 5.0, description: Mean of true over predicted
            burst pressure.}
        model_error_std: {type: number, minimum: 0.0, maximum: 2.0, description: Lognormal; needed with
            model_error.}
        stretches:
          type: array
          minItems: 0
          maxItems: 1000
          description: Where the line differs from those two.
          items: {$ref: '#/components/schemas/LocationRequest'}
      additionalProperties: false
    SegmentRequest:
      type: object
      properties:
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        defect: {description: A metal-loss defect., $ref: '#/components/schemas/Defect'}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: A name for people.}
        tags: {description: By which POST /v1/readings finds it. Segments may share one., $ref: '#/components/schemas/TagsRequest'}
        liquid: {description: 'What it carries, whose weight adds to the pressure in valleys.', $ref: '#/components/schemas/LiquidRequest'}
        charpy_j: {type: number, minimum: 0.5, maximum: 600.0, description: 'The toughness of the pipe''s
            body, for cracks; 17.6 by default.'}
        seam_charpy_j: {type: number, minimum: 0.5, maximum: 600.0, description: 'That of its seam. Without
            it, a crack there needs review.'}
        limits: {description: 'For its status, in place of the defaults.', $ref: '#/components/schemas/LimitsRequest'}
        assumptions: {description: 'For its register, and so for its status, digs, reports and alerts.',
          $ref: '#/components/schemas/AssumptionsRequest'}
        id: {description: 'If it is sent, it must be the id in the path.', readOnly: true}
        reading_count: {description: 'Ignored, so that a reply can be sent back.', readOnly: true}
        first_reading_time: {description: 'Ignored, so that a reply can be sent back.', readOnly: true}
        last_reading_time: {description: 'Ignored, so that a reply can be sent back.', readOnly: true}
      required: [pipe]
      additionalProperties: false
    Reason:
      type: object
      properties:
        code: {type: string, description: 'Stable: safe for programs to test.'}
        message: {type: string}
        state:
          type: string
          enum: [act, watch, unknown, ok]
          description: That which this alone would give.
      required: [code, message, state]
      description: Why a segment is not simply ok.
    Verdict:
      type: object
      properties:
        state:
          type: string
          enum: [act, watch, unknown, ok]
        pressure_limit_mpa:
          type: [number, 'null']
        dig_count:
          type: [integer, 'null']
        anomaly_counts:
          type: [object, 'null']
          additionalProperties: {type: integer}
        reasons:
          type: array
          items: {$ref: '#/components/schemas/Reason'}
      required: [anomaly_counts, dig_count, pressure_limit_mpa, reasons, state]
      description: The heart of a segment's status.
    RecordPlace:
      type: object
      properties:
        inspection_date: {type: string, format: date}
        from_m:
          type: [number, 'null']
        to_m:
          type: [number, 'null']
          description: Of a repair or a stretch.
        row:
          type: [integer, 'null']
          description: Of a measurement or a review.
      required: [from_m, inspection_date, row, to_m]
      description: Where a record lies on a stored inspection.
    MovedRecord:
      type: object
      properties:
        kind:
          type: string
          enum: [measurement, review, repair, stretch]
        id: {type: string, description: 'Of the repair, or of the anomaly at which it was made.'}
        before:
          anyOf:
          - {$ref: '#/components/schemas/RecordPlace'}
          - {type: 'null'}
        after:
          description: Null where no stored listing surely has its place.
          anyOf:
          - {$ref: '#/components/schemas/RecordPlace'}
          - {type: 'null'}
      required: [after, before, id, kind]
      description: A record that a change gives another row or distance, or no place at all.
    Effect:
      type: object
      properties:
        changes:
          type: array
          description: What would be stored, as the segment's events would word it.
          items: {type: string}
        before:
          description: Null where there is no such segment.
          anyOf:
          - {$ref: '#/components/schemas/Verdict'}
          - {type: 'null'}
        after:
          description: Null where the change deletes it.
          anyOf:
          - {$ref: '#/components/schemas/Verdict'}
          - {type: 'null'}
        cleared_count: {type: integer, description: 'Anomalies that call for action now, and would not.'}
        cleared:
          type: array
          description: The first 20 of them, in words.
          items: {type: string}
        record_count: {type: integer, description: 'Records that would move, or lose their place.'}
        records:
          type: array
          description: The first 1,000, those that lose it first.
          items: {$ref: '#/components/schemas/MovedRecord'}
        needs_confirmation: {type: boolean, description: 'It clears a danger, ends the state act, raises
            the limit, or unplaces a record.'}
      required: [after, before, changes, cleared, cleared_count, needs_confirmation, record_count, records]
      description: What a change would do to a segment's verdict and to its field record.
    WrittenSegment:
      type: object
      properties:
        id: {type: string}
        name:
          type: [string, 'null']
        pipe:
          type: object
          additionalProperties: {}
        defect:
          type: [object, 'null']
          additionalProperties: {}
        strength:
          type: object
          additionalProperties: {}
        tags:
          type: [object, 'null']
          additionalProperties: {}
        limits:
          type: [object, 'null']
          additionalProperties: {}
        reading_count: {type: integer}
        first_reading_time:
          type: [string, 'null']
          format: date-time
        last_reading_time:
          type: [string, 'null']
          format: date-time
        assumptions:
          type: [object, 'null']
          additionalProperties: {}
        liquid:
          type: [object, 'null']
          additionalProperties: {}
        charpy_j:
          type: [number, 'null']
        seam_charpy_j:
          type: [number, 'null']
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [assumptions, charpy_j, defect, first_reading_time, id, last_reading_time, limits, liquid,
        name, pipe, reading_count, seam_charpy_j, strength, tags]
      description: A segment's definition as it was sent, and the extent of its readings.
    DryRun:
      type: object
      properties:
        dry_run: {type: boolean}
        effect: {$ref: '#/components/schemas/Effect'}
      required: [dry_run, effect]
      description: What a deletion would do.
    SkippedRow:
      type: object
      properties:
        row: {type: integer, description: 'In a file, its row from 1; in JSON, its index from 0.'}
        reason: {type: string, description: 'Stable: safe for programs to test.'}
        value: {type: string}
      required: [reason, row, value]
      description: A row that was not used.
    FileReading:
      type: object
      properties:
        format: {type: string}
        encoding:
          type: [string, 'null']
        delimiter:
          type: [string, 'null']
        sheet:
          type: [string, 'null']
        header_row:
          type: [integer, 'null']
        columns:
          type: object
          description: The column taken for each quantity.
          additionalProperties: {type: string}
        units:
          type: object
          additionalProperties: {type: string}
        decimal:
          type: [string, 'null']
        date_order:
          type: [string, 'null']
        timezone:
          type: [string, 'null']
        tags:
          type: object
          description: In a file of several series, the one taken for each quantity.
          additionalProperties: {type: string}
        unused_columns:
          type: array
          description: Those that played no part.
          items: {type: string}
      required: [columns, date_order, decimal, delimiter, encoding, format, header_row, sheet, tags, timezone,
        units, unused_columns]
      description: How a file was read. Check it once for each new source.
    ColumnReading:
      type: object
      properties:
        name: {type: string}
        meaning:
          type: [string, 'null']
          description: Its parameter is this, followed by _column. Null if unused.
        unit:
          type: [string, 'null']
        samples:
          type: array
          items: {type: string}
      required: [meaning, name, samples, unit]
      description: What one column was taken for.
    KindReading:
      type: object
      properties:
        word: {type: string}
        kind:
          type: string
          enum: [metal_loss, mill, dent, crack, gouge, deformation, other, unknown, marker, steel_sleeve,
            composite, recoat, replacement, weld, fitting]
        rows: {type: integer}
      required: [kind, rows, word]
      description: What one of a vendor's words was taken for.
    Preview:
      type: object
      properties:
        rows:
          type: array
          description: The first ten.
          items:
            type: object
            additionalProperties: {}
        lowest:
          type: object
          description: Of each quantity. The time is that of the lowest pressure.
          additionalProperties: {}
        highest:
          type: object
          additionalProperties: {}
        columns:
          type: array
          description: Every column of the file, used or not.
          items: {$ref: '#/components/schemas/ColumnReading'}
        kinds:
          type: array
          description: What each of a listing's words was taken for.
          items: {$ref: '#/components/schemas/KindReading'}
      required: [columns, highest, kinds, lowest, rows]
      description: A dry run's rows as they were understood, in our own units.
    WrittenCouponReceipt:
      type: object
      properties:
        stored: {type: integer}
        skipped: {type: integer}
        skipped_rows:
          type: array
          items: {$ref: '#/components/schemas/SkippedRow'}
        strength: {description: The distribution fitted to them., $ref: '#/components/schemas/StrengthSummary'}
        file: {$ref: '#/components/schemas/FileReading'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        upload:
          type: [integer, 'null']
          description: To undo it by. Null for a dry run, and for JSON.
        dry_run: {type: boolean}
        preview:
          anyOf:
          - {$ref: '#/components/schemas/Preview'}
          - {type: 'null'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [dry_run, file, preview, skipped, skipped_rows, stored, strength, upload, warnings]
      description: The coupons that are now the segment's strength.
    Event:
      type: object
      properties:
        time: {type: string, format: date-time}
        key:
          type: [string, 'null']
          description: The name of the API key. Null where none was used.
        key_id:
          type: [string, 'null']
          description: As `pipemargin keys list` shows it.
        action: {type: string, description: 'Stable: safe for programs to test.'}
        message: {type: string}
        details:
          type: object
          description: What was written, and what it replaced.
          additionalProperties: {}
      required: [action, details, key, key_id, message, time]
      description: A change to a segment.
    EventPage:
      type: object
      properties:
        events:
          type: array
          items: {$ref: '#/components/schemas/Event'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [events, next, total]
      description: A page of the changes made to a segment, newest first.
    PostedReading:
      type: object
      properties:
        time: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: 'ISO 8601; UTC unless
            it has an offset, or timezone is given.'}
        pressure:
          description: A status word, an object or null is skipped.
          type: [number, string, object, 'null']
        temperature:
          description: Anything but a number counts as missing.
          type: [number, string, object, 'null']
        quality:
          description: Such as Good, Bad or 192.
          type: [string, number, boolean]
      required: [pressure, time]
      additionalProperties: false
    ReadingsRequest:
      type: object
      properties:
        readings:
          type: array
          minItems: 0
          maxItems: 500000
          description: In any order.
          items: {$ref: '#/components/schemas/PostedReading'}
        pressure_unit:
          type: string
          description: Gauge MPa by default. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2, kgf/mm2,
            atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        temperature_unit:
          type: string
          description: °C by default. C, F or K.
          examples: [C, F, K]
      required: [readings]
      additionalProperties: false
    ReadingReceipt:
      type: object
      properties:
        stored: {type: integer}
        replaced: {type: integer, description: 'Of those stored, the ones that changed an earlier reading.'}
        duplicates: {type: integer}
        skipped: {type: integer}
        skipped_by_reason:
          type: object
          additionalProperties: {type: integer}
        skipped_rows:
          type: array
          description: The first 100 for each reason.
          items: {$ref: '#/components/schemas/SkippedRow'}
        first_reading_time:
          type: [string, 'null']
          format: date-time
        last_reading_time:
          type: [string, 'null']
          format: date-time
        file:
          anyOf:
          - {$ref: '#/components/schemas/FileReading'}
          - {type: 'null'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        upload:
          type: [integer, 'null']
          description: To undo it by. Null for a dry run, and for JSON.
        dry_run: {type: boolean}
        preview:
          anyOf:
          - {$ref: '#/components/schemas/Preview'}
          - {type: 'null'}
      required: [dry_run, duplicates, file, first_reading_time, last_reading_time, preview, replaced,
        skipped, skipped_by_reason, skipped_rows, stored, upload, warnings]
      description: 'What became of a batch: every row is stored, a duplicate, or skipped.'
    Reading:
      type: object
      properties:
        time: {type: string, format: date-time}
        pressure_mpa: {type: number}
        temperature_c:
          type: [number, 'null']
      required: [pressure_mpa, temperature_c, time]
      description: A stored reading.
    ReadingPage:
      type: object
      properties:
        readings:
          type: array
          items: {$ref: '#/components/schemas/Reading'}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [next, readings]
      description: Readings in time order.
    WrittenDeleted:
      type: object
      properties:
        deleted: {type: integer}
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [deleted]
      description: How many readings were removed.
    Quantiles:
      type: object
      properties:
        predictive: {$ref: '#/components/schemas/Predictive'}
        quantiles:
          type: array
          items: {$ref: '#/components/schemas/Quantile'}
        readings: {$ref: '#/components/schemas/ReadingCounts'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method:
          type: string
          enum: [integral, generator]
        seed: {type: integer}
        confidence:
          anyOf:
          - {$ref: '#/components/schemas/Confidence'}
          - {type: 'null'}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, confidence, label, method, predictive, quantiles, readings, seed, version, warnings]
      description: 'Quantiles of the safety factor. Decide on `predictive`: the others are the paper''s.'
    CurrentStatus:
      type: object
      properties:
        id: {type: string}
        name:
          type: [string, 'null']
        state:
          type: string
          enum: [act, watch, unknown, ok]
        reasons:
          type: array
          description: The worst first.
          items: {$ref: '#/components/schemas/Reason'}
        safety_factor_quantile:
          type: [number, 'null']
          description: The predictive 5% one, at the worst defect.
        annual_failure_probability:
          type: [number, 'null']
          description: Of yield at the worst defect.
        last_reading_time:
          type: [string, 'null']
          format: date-time
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the latest that counts.
        next_dig_date:
          type: [string, 'null']
          format: date
        checked_time:
          type: [string, 'null']
          format: date-time
        pressure_limit_mpa:
          type: [number, 'null']
          description: 'At the gauge: the least of the MAOP and what sound pipe and each open defect and
            dig can bear. Where no model says that, it is 80% of the pressure that was run at.'
        pressure_limit_note:
          type: [string, 'null']
          description: What that limit does not cover.
        anomaly_counts:
          type: [object, 'null']
          description: Of the register, by standing.
          additionalProperties: {type: integer}
        dig_count:
          type: [integer, 'null']
        next_inspection_date:
          type: [string, 'null']
          format: date
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        failure_meaning: {type: string, description: What annual_failure_probability is of.}
        due_before_next_inspection:
          type: [integer, 'null']
          description: Of the anomalies that stand due.
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [annual_failure_probability, anomaly_counts, build, checked_time, dig_count, due_before_next_inspection,
        failure_meaning, id, inspection_date, label, last_reading_time, name, next_dig_date, next_inspection_date,
        pressure_limit_mpa, pressure_limit_note, reasons, safety_factor_quantile, state, version, warnings]
      description: A segment's state, the reasons for it and its pressure limit, and what computed them.
    AcknowledgementRequest:
      type: object
      properties:
        note: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: 'Why: the evidence that
            an auditor will ask for.'}
      required: [note]
      additionalProperties: false
    SegmentStatus:
      type: object
      properties:
        id: {type: string}
        name:
          type: [string, 'null']
        state:
          type: string
          enum: [act, watch, unknown, ok]
        reasons:
          type: array
          description: The worst first.
          items: {$ref: '#/components/schemas/Reason'}
        safety_factor_quantile:
          type: [number, 'null']
          description: The predictive 5% one, at the worst defect.
        annual_failure_probability:
          type: [number, 'null']
          description: Of yield at the worst defect.
        last_reading_time:
          type: [string, 'null']
          format: date-time
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the latest that counts.
        next_dig_date:
          type: [string, 'null']
          format: date
        checked_time:
          type: [string, 'null']
          format: date-time
        pressure_limit_mpa:
          type: [number, 'null']
          description: 'At the gauge: the least of the MAOP and what sound pipe and each open defect and
            dig can bear. Where no model says that, it is 80% of the pressure that was run at.'
        pressure_limit_note:
          type: [string, 'null']
          description: What that limit does not cover.
        anomaly_counts:
          type: [object, 'null']
          description: Of the register, by standing.
          additionalProperties: {type: integer}
        dig_count:
          type: [integer, 'null']
        next_inspection_date:
          type: [string, 'null']
          format: date
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        failure_meaning: {type: string, description: What annual_failure_probability is of.}
        due_before_next_inspection:
          type: [integer, 'null']
          description: Of the anomalies that stand due.
      required: [annual_failure_probability, anomaly_counts, checked_time, dig_count, due_before_next_inspection,
        failure_meaning, id, inspection_date, last_reading_time, name, next_dig_date, next_inspection_date,
        pressure_limit_mpa, pressure_limit_note, reasons, safety_factor_quantile, state, warnings]
      description: A segment's state, the reasons for it and its pressure limit, from all that is known.
    Acknowledgement:
      type: object
      properties:
        note: {type: string}
        count: {type: integer, description: Zero where nothing was waiting. Nothing is stored then.}
        anomalies:
          type: array
          description: The ids of the first 1,000.
          items: {type: string}
        status: {$ref: '#/components/schemas/SegmentStatus'}
      required: [anomalies, count, note, status]
      description: What a note has confirmed, and the status after it.
    FleetSegment:
      type: object
      properties:
        id: {type: string}
        name:
          type: [string, 'null']
        state:
          type: string
          enum: [act, watch, unknown, ok]
        reasons:
          type: array
          description: The worst first.
          items: {$ref: '#/components/schemas/Reason'}
        safety_factor_quantile:
          type: [number, 'null']
          description: The predictive 5% one, at the worst defect.
        annual_failure_probability:
          type: [number, 'null']
          description: Of yield at the worst defect.
        last_reading_time:
          type: [string, 'null']
          format: date-time
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the latest that counts.
        next_dig_date:
          type: [string, 'null']
          format: date
        checked_time:
          type: [string, 'null']
          format: date-time
        pressure_limit_mpa:
          type: [number, 'null']
          description: 'At the gauge: the least of the MAOP and what sound pipe and each open defect and
            dig can bear. Where no model says that, it is 80% of the pressure that was run at.'
        pressure_limit_note:
          type: [string, 'null']
          description: What that limit does not cover.
        anomaly_counts:
          type: [object, 'null']
          description: Of the register, by standing.
          additionalProperties: {type: integer}
        dig_count:
          type: [integer, 'null']
        next_inspection_date:
          type: [string, 'null']
          format: date
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        failure_meaning: {type: string, description: What annual_failure_probability is of.}
        due_before_next_inspection:
          type: [integer, 'null']
          description: Of the anomalies that stand due.
        age_seconds:
          type: [number, 'null']
          description: Since it was worked out. Null if it never was.
        is_current: {type: boolean, description: False while it waits for a worker.}
      required: [age_seconds, annual_failure_probability, anomaly_counts, checked_time, dig_count, due_before_next_inspection,
        failure_meaning, id, inspection_date, is_current, last_reading_time, name, next_dig_date, next_inspection_date,
        pressure_limit_mpa, pressure_limit_note, reasons, safety_factor_quantile, state, warnings]
      description: A segment's status as it was last stored, with its age.
    FleetPage:
      type: object
      properties:
        segments:
          type: array
          items: {$ref: '#/components/schemas/FleetSegment'}
        counts:
          type: object
          description: Of the whole fleet, by state.
          additionalProperties: {type: integer}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [counts, next, segments, total]
      description: A page of the segments' stored statuses, worst first.
    Alert:
      type: object
      properties:
        id: {type: string, description: The same in every attempt to send it.}
        time: {type: string, format: date-time}
        segment_id: {type: string}
        name:
          type: [string, 'null']
        state:
          type: string
          enum: [act, watch, unknown, ok]
        previous_state:
          type: string
          enum: [act, watch, unknown, ok]
        reasons:
          type: array
          items: {$ref: '#/components/schemas/Reason'}
        is_delivered: {type: boolean, description: PIPEMARGIN_ALERT_URL has accepted it.}
        pressure_limit_mpa:
          type: [number, 'null']
        new_anomalies:
          type: array
          description: Ids of the worst that newly call for action.
          items: {type: string}
        text: {type: string, description: 'All that, for a person to read.'}
      required: [id, is_delivered, name, new_anomalies, pressure_limit_mpa, previous_state, reasons, segment_id,
        state, text, time]
      description: A change of a segment's state, or a new danger within it.
    AlertPage:
      type: object
      properties:
        alerts:
          type: array
          items: {$ref: '#/components/schemas/Alert'}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [alerts, next]
      description: A page of alerts, newest first.
    TaggedValueRequest:
      type: object
      properties:
        tag: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: As in a segment's tags.}
        time: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: 'ISO 8601; UTC unless
            it has an offset, or timezone is given.'}
        value:
          description: A status word, an object or null is skipped.
          type: [number, string, object, 'null']
        quality:
          description: Such as Good, Bad or 192.
          type: [string, number, boolean]
      required: [tag, time, value]
      additionalProperties: false
    TaggedRequest:
      type: object
      properties:
        readings:
          type: array
          minItems: 0
          maxItems: 500000
          description: In any order.
          items: {$ref: '#/components/schemas/TaggedValueRequest'}
        pressure_unit:
          type: string
          description: By default that in the segment's tags, or gauge MPa. MPa, kPa, Pa, hPa, mbar, bar,
            psi, ksi, kgf/cm2, kgf/mm2, atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        temperature_unit:
          type: string
          description: By default that in the segment's tags, or °C. C, F or K.
          examples: [C, F, K]
      required: [readings]
      additionalProperties: false
    TaggedReceipt:
      type: object
      properties:
        stored: {type: integer}
        duplicates: {type: integer}
        skipped: {type: integer}
        skipped_by_reason:
          type: object
          additionalProperties: {type: integer}
        skipped_rows:
          type: array
          description: The first 100 for each reason.
          items: {$ref: '#/components/schemas/SkippedRow'}
        unknown_tags:
          type: array
          description: The first 100.
          items: {type: string}
        segments:
          type: object
          description: Values stored, by segment.
          additionalProperties: {type: integer}
        file:
          anyOf:
          - {$ref: '#/components/schemas/FileReading'}
          - {type: 'null'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        dry_run: {type: boolean}
        columns:
          type: [array, 'null']
          description: 'In a file''s dry run: every one, used or not.'
          items: {$ref: '#/components/schemas/ColumnReading'}
      required: [columns, dry_run, duplicates, file, segments, skipped, skipped_by_reason, skipped_rows,
        stored, unknown_tags, warnings]
      description: 'What became of tagged values: each is stored, a duplicate, or skipped.


        One that segments share counts once.'
    SetAside:
      type: object
      properties:
        time: {type: string, format: date-time}
        topic: {type: string}
        reason: {type: string}
        payload: {type: string}
      required: [payload, reason, time, topic]
      description: A message of which something was not stored.
    SetAsidePage:
      type: object
      properties:
        messages:
          type: array
          items: {$ref: '#/components/schemas/SetAside'}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [messages, next]
      description: A page of the gateway messages that were not stored in full, newest first.
    Replayed:
      type: object
      properties:
        stored: {type: integer, description: Values.}
        settled: {type: integer, description: 'Messages of which nothing is left, and which are now gone.'}
        remaining: {type: integer, description: Messages still set aside.}
        after:
          type: [integer, 'null']
          description: If time ran out, send this as a parameter to go on.
      required: [after, remaining, settled, stored]
      description: What came of trying the set-aside messages again.
    SeenTag:
      type: object
      properties:
        tag: {type: string}
        last_value: {type: string, description: As it was sent.}
        time: {type: string, format: date-time, description: When that came.}
        count: {type: integer, description: Of the values that have come.}
      required: [count, last_value, tag, time]
      description: A tag that belongs to no segment.
    TagPage:
      type: object
      properties:
        tags:
          type: array
          items: {$ref: '#/components/schemas/SeenTag'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [next, tags, total]
      description: A page of the tags that gateways send and no segment has, in the order of their names.
    Inspection:
      type: object
      properties:
        date: {type: string, format: date}
        defect_count: {type: integer}
        other_features:
          type: object
          description: The remaining rows, counted by kind.
          additionalProperties: {type: integer}
        skipped: {type: integer, description: Metal-loss rows with no usable size.}
        skipped_rows:
          type: array
          items: {$ref: '#/components/schemas/SkippedRow'}
        file: {$ref: '#/components/schemas/FileReading'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        upload:
          type: [integer, 'null']
          description: To undo it by. Null for a dry run, and for JSON.
        dry_run: {type: boolean}
        preview:
          anyOf:
          - {$ref: '#/components/schemas/Preview'}
          - {type: 'null'}
        checks:
          type: array
          description: Where the file bears out the way it was read.
          items: {$ref: '#/components/schemas/Caution'}
      required: [checks, date, defect_count, dry_run, file, other_features, preview, skipped, skipped_rows,
        upload, warnings]
      description: 'The receipt for an inspection''s listing: what was read, what was skipped, and how.'
    InspectionList:
      type: object
      properties:
        inspections:
          type: array
          items: {$ref: '#/components/schemas/Inspection'}
      required: [inspections]
      description: A segment's stored in-line inspections, latest first.
    WrittenInspection:
      type: object
      properties:
        date: {type: string, format: date}
        defect_count: {type: integer}
        other_features:
          type: object
          description: The remaining rows, counted by kind.
          additionalProperties: {type: integer}
        skipped: {type: integer, description: Metal-loss rows with no usable size.}
        skipped_rows:
          type: array
          items: {$ref: '#/components/schemas/SkippedRow'}
        file: {$ref: '#/components/schemas/FileReading'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        upload:
          type: [integer, 'null']
          description: To undo it by. Null for a dry run, and for JSON.
        dry_run: {type: boolean}
        preview:
          anyOf:
          - {$ref: '#/components/schemas/Preview'}
          - {type: 'null'}
        checks:
          type: array
          description: Where the file bears out the way it was read.
          items: {$ref: '#/components/schemas/Caution'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [checks, date, defect_count, dry_run, file, other_features, preview, skipped, skipped_rows,
        upload, warnings]
      description: 'The receipt for an inspection''s listing: what was read, what was skipped, and how.'
    LineYear:
      type: object
      properties:
        year: {type: integer}
        failure_probability: {type: number, description: 'Defects share the pressure, the steel, the tool''s
            bias and the line''s rate.'}
        lower: {type: number, description: 'That of the worst defect, as if all failed together.'}
        upper: {type: number, description: As if all were independent.}
        leak_probability: {type: number, description: 'Deprecated: use escape_probability.', deprecated: true}
        rupture_probability: {type: number, description: A burst that runs. It is an upper bound.}
        escape_probability: {type: number, description: 'Product escapes through the wall, or by a burst
            too short to run. An upper bound.'}
        new_defects_probability: {type: number, description: That of defects yet to appear. It is part
            of failure_probability and upper.}
      required: [escape_probability, failure_probability, leak_probability, lower, new_defects_probability,
        rupture_probability, upper, year]
      description: The probability that some defect has failed by this year, with none repaired.
    Rate:
      type: object
      properties:
        mean: {type: number}
        std: {type: number, description: Between defects for a line; of what is not known for one defect.}
      required: [mean, std]
      description: A corrosion rate, in mm a year.
    Hotspot:
      type: object
      properties:
        from_m: {type: number}
        to_m: {type: number}
        count: {type: integer}
      required: [count, from_m, to_m]
      description: A stretch of the later run's odometer, and how many new defects appeared in it.
    NewDefects:
      type: object
      properties:
        per_year: {type: number}
        deep_per_year: {type: number, description: 'Of those, 40% deep or more.'}
        from_depth_of_wall: {type: number, description: 'Shallower ones are left out: one run would not
            list them.'}
        stretches:
          type: array
          description: Where most appeared.
          items: {$ref: '#/components/schemas/Hotspot'}
      required: [deep_per_year, from_depth_of_wall, per_year, stretches]
      description: 'The yearly rate at which new defects appear, and where most do.


        It is what a like tool may be expected to report for the first time. A keener one finds more.'
    FastPits:
      type: object
      properties:
        count: {type: number, description: The number to be expected among the listed defects.}
        mm_per_year: {type: number, description: Their mean rate.}
        std_mm_per_year: {type: number}
      required: [count, mm_per_year, std_mm_per_year]
      description: The pits that the runs show to grow much faster than their line.
    ByModel:
      type: object
      properties:
        b31g:
          type: [number, 'null']
        modified_b31g:
          type: [number, 'null']
        dnv:
          type: [number, 'null']
        pcorrc:
          type: [number, 'null']
        shell92:
          type: [number, 'null']
        effective_area:
          type: [number, 'null']
          description: For a defect with a profile.
      required: [b31g, dnv, effective_area, modified_b31g, pcorrc, shell92]
      description: One figure by each burst model. It is null outside a model's range, or without its
        inputs.
    DepthRange:
      type: object
      properties:
        lower: {type: number}
        median: {type: number}
        upper: {type: number}
      required: [lower, median, upper]
      description: The 80% range of what a like tool would report, as shares of the wall.
    Cluster:
      type: object
      properties:
        defect_count: {type: integer}
        length_mm: {type: number}
        burst_pressure_mpa:
          type: [number, 'null']
          description: By modified B31G. Null if a member is over 80%.
      required: [burst_pressure_mpa, defect_count, length_mm]
      description: Neighbouring defects that act as one. Where it is worse than a member, it governs it.
    TrueDepth:
      type: object
      properties:
        mean: {type: number}
        std: {type: number}
        lower: {type: number, description: 'With upper, its 80% range.'}
        upper: {type: number}
      required: [lower, mean, std, upper]
      description: 'A defect''s estimated true depth on the day of the inspection, as shares of the wall.


        It draws on all runs and digs.'
    RankedDefect:
      type: object
      properties:
        depth_mm: {type: number}
        length_mm: {type: number}
        depth_of_wall: {type: number}
        burst_pressure_mpa: {$ref: '#/components/schemas/ByModel'}
        safe_pressure_mpa: {description: 'Burst pressure times the design factor; for dnv times 0.9 too,
            and for b31g at most the design pressure.', $ref: '#/components/schemas/ByModel'}
        erf: {description: 'MAOP over the safe pressure. Above 1: repair, or lower the pressure.', $ref: '#/components/schemas/ByModel'}
        out_of_range:
          type: array
          description: The models that do not hold at this depth.
          items: {type: string}
        is_urgent: {type: boolean, description: 'Out of range, or ERF over 1 by effective area or modified
            B31G.'}
        rank: {type: integer, description: 1 is the worst of the whole listing.}
        row: {type: integer, description: Its row in the vendor's file.}
        kind: {type: string}
        distance_m:
          type: [number, 'null']
        wall_thickness_mm: {type: number}
        smys_mpa: {type: number}
        is_sleeved: {type: boolean, description: The listing shows a sleeve or wrap over it.}
        safety_factor_quantile:
          type: [number, 'null']
          description: Null with no history, or out of range.
        failure_probability: {type: number, description: 'By at_year, if it were not repaired.'}
        annual_failure_probability: {type: number, description: In at_year.}
        years_to_repair:
          type: [integer, 'null']
          description: From the inspection. Null beyond the forecast, or if repaired.
        repair_year:
          type: [integer, 'null']
          description: The calendar year of due_date.
        due_date:
          type: [string, 'null']
          format: date
        rule:
          type: [string, 'null']
          description: The most pressing of the criteria that it meets.
        is_repaired: {type: boolean, description: A repair restores its strength.}
        joint:
          type: [string, 'null']
          description: As the vendor names it.
        from_weld_m:
          type: [number, 'null']
        clock_deg:
          type: [number, 'null']
          description: Clockwise from the top.
        width_mm:
          type: [number, 'null']
        surface:
          type: [string, 'null']
          enum: [external, internal, null]
        comment:
          type: [string, 'null']
        latitude_deg:
          type: [number, 'null']
        longitude_deg:
          type: [number, 'null']
        depth_tolerance_of_wall:
          type: [number, 'null']
          description: Where the listing gives one.
        earlier_depth_of_wall:
          type: [number, 'null']
          description: Of its match in the run before.
        growth_mm_per_year: {$ref: '#/components/schemas/Rate'}
        forecast_depth_of_wall: {description: In at_year., $ref: '#/components/schemas/DepthRange'}
        cluster:
          anyOf:
          - {$ref: '#/components/schemas/Cluster'}
          - {type: 'null'}
        id: {type: string, description: In the register of anomalies.}
        standing:
          type: string
          enum: [urgent, needs_review, due, monitor, accepted, repaired]
        true_depth_of_wall: {$ref: '#/components/schemas/TrueDepth'}
        rated_depth_of_wall: {type: number, description: That behind its pressures and its urgency.}
        measured_depth_of_wall:
          type: [number, 'null']
        measured_length_mm:
          type: [number, 'null']
        leak_probability: {type: number, description: 'Deprecated: use escape_probability.', deprecated: true}
        rupture_probability: {type: number, description: 'By at_year: a burst that runs.'}
        elevation_m:
          type: [number, 'null']
        pressure_offset_mpa: {type: number, description: What the liquid's weight adds here. erf allows
            for it; the pressures here are local.}
        escape_probability: {type: number, description: 'By at_year, product escapes: through the wall,
            or by a burst too short to run.'}
      required: [annual_failure_probability, burst_pressure_mpa, clock_deg, cluster, comment, depth_mm,
        depth_of_wall, depth_tolerance_of_wall, distance_m, due_date, earlier_depth_of_wall, elevation_m,
        erf, escape_probability, failure_probability, forecast_depth_of_wall, from_weld_m, growth_mm_per_year,
        id, is_repaired, is_sleeved, is_urgent, joint, kind, latitude_deg, leak_probability, length_mm,
        longitude_deg, measured_depth_of_wall, measured_length_mm, out_of_range, pressure_offset_mpa,
        rank, rated_depth_of_wall, repair_year, row, rule, rupture_probability, safe_pressure_mpa, safety_factor_quantile,
        smys_mpa, standing, surface, true_depth_of_wall, wall_thickness_mm, width_mm, years_to_repair]
      description: One defect of a listing. Its sizes are the vendor's; its pressures follow the digs.
    DefectPage:
      type: object
      properties:
        defect_count: {type: integer}
        urgent_count: {type: integer}
        line:
          type: array
          items: {$ref: '#/components/schemas/LineYear'}
        target_probability: {type: number}
        peak_pressure_mpa:
          type: [number, object]
          description: Fixed, or {law, min, max}.
        quantile_probability: {type: number, description: The level of each safety_factor_quantile.}
        at_year: {type: integer, description: The year of each annual_failure_probability.}
        model: {type: string}
        defaults:
          type: object
          description: Each input that was not given, and the value taken.
          additionalProperties: {}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        growth_mm_per_year:
          description: The line's, where it was learned from earlier runs.
          anyOf:
          - {$ref: '#/components/schemas/Rate'}
          - {type: 'null'}
        learned_from:
          type: array
          items: {type: string, format: date}
        repaired_count: {type: integer}
        interaction:
          type: string
          enum: [6t, 1in_6t, dnv, none]
        survived_pressure_mpa:
          type: [number, 'null']
          description: That for which credit was taken.
        criteria:
          type: [string, 'null']
          description: The title of the rules that were applied.
        failure_meaning: {type: string, description: What every failure probability here is of.}
        leak_probability: {type: number, description: 'Deprecated: use escape_probability.', deprecated: true}
        rupture_probability: {type: number, description: 'The line''s by at_year, as in `line`.'}
        new_defects:
          description: As they appeared since the run before.
          anyOf:
          - {$ref: '#/components/schemas/NewDefects'}
          - {type: 'null'}
        escape_probability: {type: number, description: 'The line''s by at_year, as in `line`.'}
        fast_pits:
          description: Null unless the runs show some.
          anyOf:
          - {$ref: '#/components/schemas/FastPits'}
          - {type: 'null'}
        date: {type: string, format: date}
        defects:
          type: array
          items: {$ref: '#/components/schemas/RankedDefect'}
        total: {type: integer, description: Defects between from_m and to_m.}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
        method: {type: string}
        anomaly_counts:
          type: object
          description: By standing, with other kinds and what earlier runs leave open.
          additionalProperties: {type: integer}
        assumptions:
          type: object
          description: Those that were stated, by the segment or the query.
          additionalProperties: {}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [anomaly_counts, assumptions, at_year, build, criteria, date, defaults, defect_count,
        defects, escape_probability, failure_meaning, fast_pits, growth_mm_per_year, interaction, label,
        leak_probability, learned_from, line, method, model, new_defects, next, peak_pressure_mpa, quantile_probability,
        repaired_count, rupture_probability, survived_pressure_mpa, target_probability, total, urgent_count,
        version, warnings]
      description: Defects worst first, and the whole line's outlook. Years count from the inspection.
    ListBacktest:
      type: object
      properties:
        years: {type: integer, description: That the list looked ahead.}
        joints_listed: {type: integer}
        joints_serious: {type: integer, description: With a defect 40% deep or urgent in the later run.}
        caught: {type: integer, description: Serious joints that were on the list.}
        caught_by_depth: {type: integer, description: 'Those on a list as long, of the joints with the
            deepest calls.'}
      required: [caught, caught_by_depth, joints_listed, joints_serious, years]
      description: Whether the earlier run's dig list went to the joints that turned out to matter.
    Backtest:
      type: object
      properties:
        learned_from: {type: string, format: date}
        count: {type: integer}
        mean_error_of_wall: {type: number, description: 'Of the median, either way.'}
        no_growth_error_of_wall: {type: number, description: 'The same, had no growth been assumed.'}
        share_within: {type: number, description: Of the 80% range.}
        share_above: {type: number}
        dig_list:
          description: Null if the earlier run has no forecast.
          anyOf:
          - {$ref: '#/components/schemas/ListBacktest'}
          - {type: 'null'}
      required: [count, dig_list, learned_from, mean_error_of_wall, no_growth_error_of_wall, share_above,
        share_within]
      description: How the forecast made from the runs up to the earlier one came out in the later one.
    Match:
      type: object
      properties:
        earlier_rows:
          type: array
          items: {type: integer}
        later_rows:
          type: array
          items: {type: integer}
        distance_m: {type: number, description: On the later run's odometer.}
        earlier_depth_of_wall: {type: number}
        later_depth_of_wall: {type: number}
      required: [distance_m, earlier_depth_of_wall, earlier_rows, later_depth_of_wall, later_rows]
      description: The same metal loss in both runs. Depths are those of the deepest row on each side.
    MatchPage:
      type: object
      properties:
        earlier_date: {type: string, format: date}
        date: {type: string, format: date}
        confidence:
          type: string
          enum: [high, medium, low, none]
          description: With none, the runs seem to be of different lines.
        alignment:
          type: [string, 'null']
          enum: [welds, weld_distances, defect_pattern, odometer, null]
        is_reversed: {type: boolean}
        clock_turn_deg: {type: number, description: Added to the earlier run's clock.}
        offset_m:
          type: [array, 'null']
          description: The least and the most by which the odometers differ.
          items: {type: number}
        welds_matched: {type: integer}
        match_count: {type: integer}
        matches_by_chance: {type: number, description: Earlier defects that find a partner at a wrong
            place.}
        new_count: {type: integer, description: Later defects with no match.}
        missing_count: {type: integer, description: Earlier defects with no match.}
        growth_mm_per_year:
          anyOf:
          - {$ref: '#/components/schemas/Rate'}
          - {type: 'null'}
        backtest:
          description: Needs a run before the earlier one.
          anyOf:
          - {$ref: '#/components/schemas/Backtest'}
          - {type: 'null'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        new_defects:
          description: Null if the runs cannot be lined up.
          anyOf:
          - {$ref: '#/components/schemas/NewDefects'}
          - {type: 'null'}
        matches:
          type: array
          items: {$ref: '#/components/schemas/Match'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [alignment, backtest, build, clock_turn_deg, confidence, date, earlier_date, growth_mm_per_year,
        is_reversed, label, match_count, matches, matches_by_chance, method, missing_count, new_count,
        new_defects, next, offset_m, total, version, warnings, welds_matched]
      description: Two runs lined up, and the defects found in both, in their order along the line.
    Marker:
      type: object
      properties:
        name: {type: string}
        distance_m: {type: number}
        to_dig_m: {type: number, description: Downstream of it is positive.}
      required: [distance_m, name, to_dig_m]
      description: The above-ground reference marker that is nearest to a dig.
    Dig:
      type: object
      properties:
        dig: {type: integer, description: 'Its place in the list: 1 is the most pressing.'}
        due_date: {type: string, format: date}
        reason: {type: string}
        from_m:
          type: [number, 'null']
        to_m:
          type: [number, 'null']
        joint:
          type: [string, 'null']
          description: As the vendor names it.
        from_weld_m:
          type: [number, 'null']
          description: From the upstream weld to from_m.
        to_next_weld_m:
          type: [number, 'null']
          description: From to_m to the downstream weld.
        marker:
          anyOf:
          - {$ref: '#/components/schemas/Marker'}
          - {type: 'null'}
        latitude_deg:
          type: [number, 'null']
        longitude_deg:
          type: [number, 'null']
        rows:
          type: array
          description: 'In the file of inspection_date: what is due, the worst first.'
          items: {type: integer}
        other_rows:
          type: array
          description: Defects that it uncovers too, though they are not yet due.
          items: {type: integer}
        deepest_of_wall:
          type: [number, 'null']
        safe_pressure_mpa:
          type: [number, 'null']
          description: At the gauge until due_date, and at most MAOP. Null where it holds something that
            no model rates, such as a dent or wall loss over 80%.
        id: {type: string, description: 'For crews to quote. It always leads to this spot, at …/digs/{id}.'}
        safe_pressure_today_mpa:
          type: [number, 'null']
          description: Lower, once an overdue dig has grown.
        inspection_date: {type: string, format: date, description: Of the run that reported its worst
            anomaly.}
        odometer_date: {type: string, format: date, description: Of the run on whose odometer from_m and
            to_m are.}
        anomalies:
          type: array
          description: The ids of all that is due in it, the worst first.
          items: {type: string}
      required: [anomalies, deepest_of_wall, dig, due_date, from_m, from_weld_m, id, inspection_date,
        joint, latitude_deg, longitude_deg, marker, odometer_date, other_rows, reason, rows, safe_pressure_mpa,
        safe_pressure_today_mpa, to_m, to_next_weld_m]
      description: 'One excavation: where it is, when it is due, and which anomalies it uncovers.'
    DigPage:
      type: object
      properties:
        digs:
          type: array
          items: {$ref: '#/components/schemas/Dig'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
        date: {type: string, format: date, description: Of the inspection.}
        years: {type: integer}
        next_inspection_date: {type: string, format: date, description: 'The latest, if these digs are
            done.'}
        next_inspection_reason: {type: string}
        target_probability: {type: number, description: 'Of a leak or a burst in a year, for one defect.'}
        growth_mm_per_year:
          description: The line's, where it was learned from earlier runs.
          anyOf:
          - {$ref: '#/components/schemas/Rate'}
          - {type: 'null'}
        criteria:
          type: [string, 'null']
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        anomaly_counts:
          type: object
          description: Of the whole register, by standing.
          additionalProperties: {type: integer}
        due_before_next_inspection: {type: integer, description: 'Of those that stand due, how many are
            so before the next inspection.'}
        assumptions:
          type: object
          description: Those that were stated, by the segment or the query.
          additionalProperties: {}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [anomaly_counts, assumptions, build, criteria, date, digs, due_before_next_inspection,
        growth_mm_per_year, label, method, next, next_inspection_date, next_inspection_reason, target_probability,
        total, version, warnings, years]
      description: A page of the digs that are due, the most pressing first, and when to inspect again.
    Anomaly:
      type: object
      properties:
        id: {type: string, description: 'It lasts through later runs and corrected files, and never names
            another.'}
        kind:
          type: string
          enum: [metal_loss, mill, dent, crack, gouge, deformation, other, unknown]
        standing:
          type: string
          enum: [urgent, needs_review, due, monitor, accepted, repaired]
        reason: {type: string}
        due_date:
          type: [string, 'null']
          format: date
        inspection_date: {type: string, format: date, description: Of the run that its sizes come from.}
        row: {type: integer, description: In that run's file. Above 1e9 for one kept from a file that
            is gone.}
        label: {type: string, description: The vendor's own word for it.}
        distance_m:
          type: [number, 'null']
        odometer_date: {type: string, format: date, description: 'Of the run whose odometer that is: the
            latest, where they can be lined up.'}
        joint:
          type: [string, 'null']
        from_weld_m:
          type: [number, 'null']
        clock_deg:
          type: [number, 'null']
          description: Clockwise from the top.
        surface:
          type: [string, 'null']
          enum: [external, internal, null]
        depth_of_wall:
          type: [number, 'null']
        depth_of_diameter:
          type: [number, 'null']
          description: Of a dent.
        length_mm:
          type: [number, 'null']
        width_mm:
          type: [number, 'null']
        wall_thickness_mm: {type: number}
        safe_pressure_mpa:
          type: [number, 'null']
          description: At the gauge today, with its growth and its cluster. Null unless open and rated,
            and once it has grown past 80%.
        failure_probability:
          type: [number, 'null']
          description: Of a leak or a burst within a year of its inspection, or by at_year.
        latitude_deg:
          type: [number, 'null']
        longitude_deg:
          type: [number, 'null']
        comment:
          type: [string, 'null']
        review_note:
          type: [string, 'null']
          description: Of the review that holds for it.
        measured_depth_of_wall:
          type: [number, 'null']
          description: In the ditch.
        measured_length_mm:
          type: [number, 'null']
        rated_depth_of_wall:
          type: [number, 'null']
          description: The measurement, or else the call, deepened if digs show that it reads shallow.
        elevation_m:
          type: [number, 'null']
        pressure_offset_mpa: {type: number, description: What the liquid's weight adds here to the gauge's.}
      required: [clock_deg, comment, depth_of_diameter, depth_of_wall, distance_m, due_date, elevation_m,
        failure_probability, from_weld_m, id, inspection_date, joint, kind, label, latitude_deg, length_mm,
        longitude_deg, measured_depth_of_wall, measured_length_mm, odometer_date, pressure_offset_mpa,
        rated_depth_of_wall, reason, review_note, row, safe_pressure_mpa, standing, surface, wall_thickness_mm,
        width_mm]
      description: One anomaly of the register, with its standing and the sizes of its latest report.
    DigStatus:
      type: object
      properties:
        id: {type: string}
        state:
          type: string
          enum: [open, done, merged, no_longer_due]
          description: merged is still to be dug, under the id in merged_into.
        reason: {type: string}
        merged_into:
          type: [string, 'null']
        dig:
          description: What is to be dug at that spot now, if anything is.
          anyOf:
          - {$ref: '#/components/schemas/Dig'}
          - {type: 'null'}
        anomalies:
          type: array
          description: The first 200, as they stand today.
          items: {$ref: '#/components/schemas/Anomaly'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [anomalies, build, dig, id, label, merged_into, reason, state, version, warnings]
      description: What has become of a dig that was once shown.
    AnomalyPage:
      type: object
      properties:
        anomalies:
          type: array
          items: {$ref: '#/components/schemas/Anomaly'}
        total: {type: integer, description: Of those that the filters keep.}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
        anomaly_counts:
          type: object
          description: Of the whole register, by standing.
          additionalProperties: {type: integer}
        due_before_next_inspection: {type: integer, description: 'Of those that stand due, how many are
            so before the next inspection.'}
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the latest that counts.
        criteria:
          type: [string, 'null']
        assumptions:
          type: object
          description: Those that were stated, by the segment or the query.
          additionalProperties: {}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        failure_meaning: {type: string, description: What every probability here is of.}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [anomalies, anomaly_counts, assumptions, build, criteria, due_before_next_inspection,
        failure_meaning, inspection_date, label, method, next, total, version, warnings]
      description: A page of the anomalies that the inspections reported, the most pressing first.
    ReviewRequest:
      type: object
      properties:
        decision:
          type: string
          enum: [accept, dig]
          description: accept clears it. dig puts it on the dig list.
        note: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: 'Why: the evidence that
            an auditor will ask for.'}
        due_date:
          type: string
          description: For a dig; at once by default. It never postpones an earlier date.
          format: date
          examples: ['2025-01-31']
      required: [decision, note]
      additionalProperties: false
    Reviewed:
      type: object
      properties:
        kind: {type: string}
        distance_m:
          type: [number, 'null']
        depth_of_wall:
          type: [number, 'null']
        depth_of_diameter:
          type: [number, 'null']
        length_mm:
          type: [number, 'null']
        has_damage: {type: boolean, description: 'A dent with metal loss, a crack or a gouge in it.'}
        stress_share:
          type: [number, 'null']
          description: The MAOP's hoop stress in sound pipe there, over what the design allows.
        was_urgent:
          type: [boolean, 'null']
          description: Null in a review from before this was kept.
        rules:
          type: [string, 'null']
          description: A digest of the criteria and of its class location.
        rule_days:
          type: [number, 'null']
          description: Within which those asked for its repair.
        was_dug: {type: boolean, description: It had been measured and recoated already.}
        loss_around: {type: number, description: 'Of the wall: the depth of the loss in which a crack
            lay.'}
      required: [depth_of_diameter, depth_of_wall, distance_m, has_damage, kind, length_mm, loss_around,
        rule_days, rules, stress_share, was_dug, was_urgent]
      description: The anomaly as the reviewer saw it, and the basis on which it was rated then.
    WrittenReview:
      type: object
      properties:
        inspection_date: {type: string, format: date}
        row: {type: integer}
        decision:
          type: string
          enum: [accept, dig]
          description: accept clears it. dig puts it on the dig list.
        note: {type: string}
        due_date:
          type: [string, 'null']
          format: date
          description: Of a dig. Null is at once.
        date: {type: string, format: date, description: When it was recorded.}
        reviewer:
          type: [string, 'null']
          description: The name of the API key.
        reviewed: {$ref: '#/components/schemas/Reviewed'}
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [date, decision, due_date, inspection_date, note, reviewed, reviewer, row]
      description: A decision on one row of one inspection.
    ManyReviewsRequest:
      type: object
      properties:
        decision:
          type: string
          enum: [accept, dig]
          description: accept clears it. dig puts it on the dig list.
        note: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: 'Why: the evidence that
            an auditor will ask for.'}
        due_date:
          type: string
          description: For a dig; at once by default. It never postpones an earlier date.
          format: date
          examples: ['2025-01-31']
        rows:
          type: array
          minItems: 1
          maxItems: 10000
          description: In the vendor's file.
          items: {type: integer, minimum: 1, maximum: 2147483647, description: A row.}
      required: [decision, note, rows]
      additionalProperties: false
    Review:
      type: object
      properties:
        inspection_date: {type: string, format: date}
        row: {type: integer}
        decision:
          type: string
          enum: [accept, dig]
          description: accept clears it. dig puts it on the dig list.
        note: {type: string}
        due_date:
          type: [string, 'null']
          format: date
          description: Of a dig. Null is at once.
        date: {type: string, format: date, description: When it was recorded.}
        reviewer:
          type: [string, 'null']
          description: The name of the API key.
        reviewed: {$ref: '#/components/schemas/Reviewed'}
      required: [date, decision, due_date, inspection_date, note, reviewed, reviewer, row]
      description: A decision on one row of one inspection.
    WrittenReviewList:
      type: object
      properties:
        reviews:
          type: array
          items: {$ref: '#/components/schemas/Review'}
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [reviews]
      description: Reviews of one inspection's anomalies, in the order of their rows.
    ReviewQuestion:
      type: object
      properties:
        id: {type: string, description: 'It names exactly these rows and this question, and changes with
            either.'}
        question: {type: string}
        count: {type: integer}
        kind:
          type: string
          enum: [metal_loss, mill, dent, crack, gouge, deformation, other, unknown]
        label: {type: string, description: The vendor's own word for them.}
        inspection_date: {type: string, format: date}
        rows:
          type: array
          description: In that run's file, the most pressing first.
          items: {type: integer}
        may_be_due: {type: boolean, description: 'By now, were the doubt to go against them.'}
        deepest_of_wall:
          type: [number, 'null']
        longest_mm:
          type: [number, 'null']
      required: [count, deepest_of_wall, id, inspection_date, kind, label, longest_mm, may_be_due, question,
        rows]
      description: Anomalies of one listing that need review for the same reason.
    ReviewQueue:
      type: object
      properties:
        groups:
          type: array
          items: {$ref: '#/components/schemas/ReviewQuestion'}
        anomaly_count: {type: integer}
      required: [anomaly_count, groups]
      description: All that needs review, as groups, the most pressing first.
    ReviewList:
      type: object
      properties:
        reviews:
          type: array
          items: {$ref: '#/components/schemas/Review'}
      required: [reviews]
      description: Reviews of one inspection's anomalies, in the order of their rows.
    MeasurementRequest:
      type: object
      properties:
        row: {type: integer, minimum: 1, maximum: 2147483647, description: In the vendor's file.}
        depth_of_wall: {type: number, minimum: 0.0, maximum: 1.0, description: 'The greatest depth, as
            a share of the wall.'}
        depth_mm: {type: number, minimum: 0.0, maximum: 200.0, description: In its place.}
        length_mm: {type: number, minimum: 0.1, maximum: 100000.0, description: Along the pipe.}
        std_of_wall: {type: number, minimum: 0.0, maximum: 0.2, description: In place of that of the whole
            list.}
        note: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: Such as the method and
            the report's number.}
      required: [row]
      additionalProperties: false
    MeasurementsRequest:
      type: object
      properties:
        measurements:
          type: array
          minItems: 1
          maxItems: 5000
          description: One for each row.
          items: {$ref: '#/components/schemas/MeasurementRequest'}
        std_of_wall: {type: number, minimum: 0.0, maximum: 0.2, description: 'The field method''s own
            error, as a deviation; 0.02 by default.'}
      required: [measurements]
      additionalProperties: false
    Measurement:
      type: object
      properties:
        inspection_date: {type: string, format: date}
        row: {type: integer}
        depth_of_wall: {type: number}
        length_mm:
          type: [number, 'null']
        std_of_wall: {type: number, description: The field method's own error.}
        note:
          type: [string, 'null']
        distance_m:
          type: [number, 'null']
          description: Of that row, on its inspection's odometer.
        depth_mm:
          type: [number, 'null']
          description: Where it was given so. It then holds if the wall changes.
      required: [depth_mm, depth_of_wall, distance_m, inspection_date, length_mm, note, row, std_of_wall]
      description: What was found where one row of a listing was dug up.
    Outcome:
      type: object
      properties:
        before: {$ref: '#/components/schemas/Verdict'}
        after: {$ref: '#/components/schemas/Verdict'}
        message: {type: string, description: 'What changed, and why.'}
      required: [after, before, message]
      description: The verdict before and after some measurements were stored.
    WrittenStoredMeasurements:
      type: object
      properties:
        measurements:
          type: array
          items: {$ref: '#/components/schemas/Measurement'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        file:
          description: How the file was read, where one was sent.
          anyOf:
          - {$ref: '#/components/schemas/FileReading'}
          - {type: 'null'}
        outcome:
          description: Null for a dry run, which has its effect.
          anyOf:
          - {$ref: '#/components/schemas/Outcome'}
          - {type: 'null'}
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [file, measurements, outcome, warnings]
      description: An inspection's field measurements, and what storing the last of them changed.
    MeasurementList:
      type: object
      properties:
        measurements:
          type: array
          items: {$ref: '#/components/schemas/Measurement'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        file:
          description: How the file was read, where one was sent.
          anyOf:
          - {$ref: '#/components/schemas/FileReading'}
          - {type: 'null'}
      required: [file, measurements, warnings]
      description: All the field measurements stored for an inspection, in the order of their rows.
    Certainty:
      type: object
      properties:
        estimate:
          type: [number, 'null']
        lower: {type: number}
        upper: {type: number}
      required: [estimate, lower, upper]
      description: The share of calls that are within tolerance, and its Agresti–Coull bounds.
    Pair:
      type: object
      properties:
        row: {type: integer}
        called_depth_of_wall: {type: number}
        measured_depth_of_wall: {type: number}
        is_within_tolerance: {type: boolean}
      required: [called_depth_of_wall, is_within_tolerance, measured_depth_of_wall, row]
      description: The depth that the tool called for one row, beside the depth measured in the ditch.
    ToolValidation:
      type: object
      properties:
        count: {type: integer}
        within_tolerance: {type: integer}
        certainty: {$ref: '#/components/schemas/Certainty'}
        stated_certainty: {type: number}
        verdict:
          type: string
          enum: [rejected, not_refuted, exceeded]
          description: By the bounds, and for a rejection by the exact binomial test too.
        more_digs:
          type: [integer, 'null']
          description: Measurements that would settle it, if they agree as often as these. Null if 1,000
            would not.
        bias_of_wall:
          type: [number, 'null']
          description: 'Call less measurement: positive if it reads deep.'
        scatter_of_wall:
          type: [number, 'null']
          description: The deviation of that difference.
        tolerance_of_wall:
          type: [number, 'null']
          description: The tool's, on average over these rows.
        pairs:
          type: array
          items: {$ref: '#/components/schemas/Pair'}
        date: {type: string, format: date}
        trust: {type: number, description: 'How far the learned accuracy has replaced the stated one,
            up to 1.'}
        learned_bias_of_wall:
          type: [number, 'null']
          description: Over the whole run, allowing for digs having gone to the deepest calls.
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [bias_of_wall, build, certainty, count, date, label, learned_bias_of_wall, method, more_digs,
        pairs, scatter_of_wall, stated_certainty, tolerance_of_wall, trust, verdict, version, warnings,
        within_tolerance]
      description: Whether the digs bear out the tool's stated accuracy, and what was learned from them.
    StoredRepair:
      type: object
      properties:
        id: {type: string}
        kind:
          type: string
          enum: [steel_sleeve, composite, recoat, replacement]
        date: {type: string, format: date}
        from_m: {type: number}
        to_m: {type: number}
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the inspection whose odometer the stretch is on.
        note:
          type: [string, 'null']
        place:
          description: On the latest run's odometer. Null where that is not sure.
          anyOf:
          - {$ref: '#/components/schemas/RecordPlace'}
          - {type: 'null'}
        anomaly_count: {type: integer, description: Of the register's anomalies that it touches.}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
      required: [anomaly_count, date, from_m, id, inspection_date, kind, note, place, to_m, warnings]
      description: A repair over a stretch of the line.
    RepairList:
      type: object
      properties:
        repairs:
          type: array
          items: {$ref: '#/components/schemas/StoredRepair'}
      required: [repairs]
      description: A segment's recorded repairs, in the order of their ids.
    RepairRequest:
      type: object
      properties:
        kind:
          type: string
          enum: [steel_sleeve, composite, recoat, replacement]
          description: A recoat only stops external growth.
        date:
          type: string
          description: When it was done.
          format: date
          examples: ['2025-01-31']
        from_m: {type: number, minimum: -1000000000.0, maximum: 1000000000.0, description: 'Where it begins,
            on an inspection''s odometer.'}
        to_m: {type: number, minimum: -1000000000.0, maximum: 1000000000.0, description: Where it ends.}
        inspection_date:
          type: string
          description: Of the inspection whose odometer that is. By default the latest.
          format: date
          examples: ['2025-01-31']
        note: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: Your own.}
      required: [date, from_m, kind, to_m]
      additionalProperties: false
    WrittenStoredRepair:
      type: object
      properties:
        id: {type: string}
        kind:
          type: string
          enum: [steel_sleeve, composite, recoat, replacement]
        date: {type: string, format: date}
        from_m: {type: number}
        to_m: {type: number}
        inspection_date:
          type: [string, 'null']
          format: date
          description: Of the inspection whose odometer the stretch is on.
        note:
          type: [string, 'null']
        place:
          description: On the latest run's odometer. Null where that is not sure.
          anyOf:
          - {$ref: '#/components/schemas/RecordPlace'}
          - {type: 'null'}
        anomaly_count: {type: integer, description: Of the register's anomalies that it touches.}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        dry_run: {type: boolean, description: 'Optional: true for a dry run.'}
        effect: {description: 'Optional: only for a dry run.', $ref: '#/components/schemas/Effect'}
      required: [anomaly_count, date, from_m, id, inspection_date, kind, note, place, to_m, warnings]
      description: A repair over a stretch of the line.
    Rule:
      type: object
      properties:
        name: {type: string, description: 'The reason, in plain words.'}
        within_days: {type: integer}
        feature:
          type: string
          enum: [metal_loss, dent, crack, gouge]
        depth_over:
          type: [number, 'null']
          description: Of the wall; for a dent, of the diameter.
        small_pipe_depth_over_mm:
          type: [number, 'null']
          description: For a dent in pipe under 12 in, in its place.
        position:
          type: [string, 'null']
          enum: [top, bottom, null]
          description: The top is above 4 and 8 o'clock.
        with_damage: {type: boolean, description: 'A dent with metal loss, a crack or a gouge in it.'}
        at_girth_weld: {type: boolean}
        burst_below_maop: {type: boolean}
        safe_below_maop: {type: boolean}
        width_over:
          type: [number, 'null']
          description: Of the circumference.
        label_has:
          type: [string, 'null']
          description: Words in the vendor's kind or comment.
        fails_by:
          type: [number, 'null']
          description: Its failure pressure is at most so many times the MAOP.
        from_class:
          type: [integer, 'null']
          description: In this class location, or a higher one.
        in_high_consequence_area: {type: boolean}
        at_seam: {type: boolean, description: The vendor's words put it on the long or spiral seam.}
        plus_metal_loss: {type: boolean, description: A crack's depth counts with the wall loss around
            it.}
        beyond_tool: {type: boolean, description: 'Its depth is only a bound, such as >60.'}
        as_crack: {type: boolean, description: Metal loss at the seam fails as a crack of its size would.}
      required: [as_crack, at_girth_weld, at_seam, beyond_tool, burst_below_maop, depth_over, fails_by,
        feature, from_class, in_high_consequence_area, label_has, name, plus_metal_loss, position, safe_below_maop,
        small_pipe_depth_over_mm, width_over, with_damage, within_days]
      description: 'A repair rule: a feature that meets all its conditions is due within so many days.'
    Criteria:
      type: object
      properties:
        title: {type: string}
        rules:
          type: array
          items: {$ref: '#/components/schemas/Rule'}
        not_shown:
          type: [string, 'null']
          description: Conditions that a listing cannot show.
        reinspect_within_years:
          type: [number, 'null']
        counts_growth: {type: boolean, description: Metal loss that will meet a rule before the next inspection
            is due when it does.}
      required: [counts_growth, not_shown, reinspect_within_years, rules, title]
      description: 'A set of rules for repair.


        Where a listing does not give a position, a feature meets the rules of both.'
    CriteriaList:
      type: object
      properties:
        criteria:
          type: object
          description: By id.
          additionalProperties: {$ref: '#/components/schemas/Criteria'}
      required: [criteria]
      description: 'The sets of repair criteria: those built in, and your own.'
    RuleRequest:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: 'What is to be repaired,
            in plain words.'}
        within_days: {type: integer, minimum: 0, maximum: 36500, description: 'Of the inspection, or of
            its discovery_date.'}
        feature:
          type: string
          enum: [metal_loss, dent, crack, gouge]
          description: What it applies to.
        depth_over: {type: number, minimum: 0.0, maximum: 1.0, description: 'A share of the wall; for
            a dent, of the diameter.'}
        small_pipe_depth_over_mm: {type: number, minimum: 0.0, maximum: 100.0, description: 'For a dent
            in pipe under 12 in, in its place.'}
        position:
          type: string
          enum: [top, bottom]
          description: The top is above 4 and 8 o'clock.
        with_damage: {type: boolean, default: false, description: 'A dent with metal loss, a crack or
            a gouge in it.'}
        at_girth_weld: {type: boolean, default: false, description: Within 50 mm of one.}
        burst_below_maop: {type: boolean, default: false, description: 'By modified B31G, with its cluster.'}
        safe_below_maop: {type: boolean, default: false, description: 'The same, times the design factor.'}
        width_over: {type: number, minimum: 0.0, maximum: 1.0, description: A share of the circumference.}
        label_has: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Words in the vendor's
            kind or comment.}
        fails_by: {type: number, minimum: 0.1, maximum: 10.0, description: Its failure pressure is at
            most so many times the MAOP.}
        from_class: {type: integer, minimum: 1, maximum: 4, description: 'In this class location, or a
            higher one.'}
        in_high_consequence_area: {type: boolean, default: false, description: Only there.}
        at_seam: {type: boolean, default: false, description: The vendor's words put it on the long or
            spiral seam.}
        plus_metal_loss: {type: boolean, default: false, description: A crack's depth counts with the
            wall loss around it.}
        beyond_tool: {type: boolean, default: false, description: 'Its depth is only a bound, such as
            >60.'}
        as_crack: {type: boolean, default: false, description: Metal loss at the seam fails as a crack
            of its size would.}
      required: [feature, name, within_days]
      additionalProperties: false
    CriteriaRequest:
      type: object
      properties:
        title: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Shown with each deadline.
            Name the edition.}
        rules:
          type: array
          minItems: 1
          maxItems: 100
          description: A feature that meets all of a rule's conditions is due.
          items: {$ref: '#/components/schemas/RuleRequest'}
        not_shown: {type: string, maxLength: 2000, pattern: '^[^\x00]*$', description: Conditions that
            a listing cannot show. Replies warn of them.}
        reinspect_within_years: {type: number, minimum: 1.0, maximum: 50.0, description: The longest interval
            between inspections.}
        counts_growth: {type: boolean, default: false, description: Metal loss that will meet a rule before
            the next inspection is due when it does.}
      required: [rules, title]
      additionalProperties: false
    Upload:
      type: object
      properties:
        upload: {type: integer}
        kind:
          type: string
          enum: [readings, coupons, inspection]
        name:
          type: [string, 'null']
        time: {type: string, format: date-time}
        sha256: {type: string}
        size_bytes: {type: integer}
        stored: {type: integer, description: 'Readings, coupons or defects.'}
        inspection_date:
          type: [string, 'null']
          format: date
        parameters:
          type: object
          description: Those that it was sent with.
          additionalProperties: {type: string}
        file: {$ref: '#/components/schemas/FileReading'}
      required: [file, inspection_date, kind, name, parameters, sha256, size_bytes, stored, time, upload]
      description: A stored file.
    UploadPage:
      type: object
      properties:
        uploads:
          type: array
          items: {$ref: '#/components/schemas/Upload'}
        total: {type: integer}
        next:
          type: [string, 'null']
          description: Path and query of the next page; null on the last.
      required: [next, total, uploads]
      description: A page of the files uploaded to a segment, newest first.
    Layout:
      type: object
      properties:
        id: {type: string}
        kind: {type: string, description: 'readings, coupons, inspection or tagged.'}
        header:
          type: array
          items: {type: string}
        parameters:
          type: object
          additionalProperties: {type: string}
        segment_id:
          type: [string, 'null']
          description: Null where all segments share it.
      required: [header, id, kind, parameters, segment_id]
      description: Answers that hold for every file of one kind with this very header.
    LayoutList:
      type: object
      properties:
        layouts:
          type: array
          items: {$ref: '#/components/schemas/Layout'}
      required: [layouts]
      description: 'Remembered answers on how to read files: segments'' own first, then the shared ones.'
    Profile:
      type: object
      properties:
        positions_mm:
          type: array
          minItems: 2
          maxItems: 1000
          description: Along the pipe.
          items: {type: number, minimum: -1000000000.0, maximum: 1000000000.0}
        depths_mm:
          type: array
          minItems: 2
          maxItems: 1000
          description: One at each position.
          items: {type: number, minimum: 0.0, maximum: 200.0}
      required: [depths_mm, positions_mm]
      additionalProperties: false
    MetalLoss:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Your own name for it.
            The reply repeats it.}
        depth_mm: {type: number, minimum: 0.0, maximum: 200.0, description: Greatest depth.}
        length_mm: {type: number, minimum: 0.0, maximum: 100000.0, description: Length along the pipe.}
        profile: {description: Adds the effective-area method., $ref: '#/components/schemas/Profile'}
      additionalProperties: false
    BurstRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        defects:
          type: array
          minItems: 1
          maxItems: 100000
          description: Metal-loss defects.
          items: {$ref: '#/components/schemas/MetalLoss'}
      required: [defects, pipe]
      additionalProperties: false
    PostedDefectBurst:
      type: object
      properties:
        depth_mm: {type: number}
        length_mm: {type: number}
        depth_of_wall: {type: number}
        burst_pressure_mpa: {$ref: '#/components/schemas/ByModel'}
        safe_pressure_mpa: {description: 'Burst pressure times the design factor; for dnv times 0.9 too,
            and for b31g at most the design pressure.', $ref: '#/components/schemas/ByModel'}
        erf: {description: 'MAOP over the safe pressure. Above 1: repair, or lower the pressure.', $ref: '#/components/schemas/ByModel'}
        out_of_range:
          type: array
          description: The models that do not hold at this depth.
          items: {type: string}
        is_urgent: {type: boolean, description: 'Out of range, or ERF over 1 by effective area or modified
            B31G.'}
        name:
          type: [string, 'null']
        effective_span_mm:
          type: [array, 'null']
          description: The ends of the profile's weakest stretch.
          items: {type: number}
      required: [burst_pressure_mpa, depth_mm, depth_of_wall, effective_span_mm, erf, is_urgent, length_mm,
        name, out_of_range, safe_pressure_mpa]
      description: The burst pressure, safe pressure and repair factor of one defect in the request.
    BurstPressures:
      type: object
      properties:
        defects:
          type: array
          items: {$ref: '#/components/schemas/PostedDefectBurst'}
        smys_mpa: {type: number, description: 'As given, or from the grade.'}
        smts_mpa:
          type: [number, 'null']
        design_factor: {type: number}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, defects, design_factor, label, method, smts_mpa, smys_mpa, version, warnings]
      description: The rating of each metal-loss defect, in the order sent, with the steel properties
        used.
    AxialCrack:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Your own name for it.
            The reply repeats it.}
        depth_mm: {type: number, minimum: 0.01, maximum: 200.0, description: Greatest depth.}
        length_mm: {type: number, minimum: 0.1, maximum: 100000.0, description: Whole length along the
            pipe.}
        shape:
          type: string
          default: rectangle
          enum: [rectangle, ellipse]
          description: Of its profile. A rectangle is the weaker.
      required: [depth_mm, length_mm]
      additionalProperties: false
    CrackPressureRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        charpy_j: {type: number, minimum: 0.5, maximum: 600.0, description: 'Of a full-size specimen,
            on the upper shelf; 17.6 by default.'}
        cracks:
          type: array
          minItems: 1
          maxItems: 100000
          description: Axial surface cracks.
          items: {$ref: '#/components/schemas/AxialCrack'}
      required: [cracks, pipe]
      additionalProperties: false
    CrackPressure:
      type: object
      properties:
        name:
          type: [string, 'null']
        depth_of_wall: {type: number}
        failure_pressure_mpa:
          type: [number, 'null']
        safe_pressure_mpa:
          type: [number, 'null']
          description: That times the design factor.
        governing:
          type: [string, 'null']
          enum: [collapse, toughness, null]
        is_urgent: {type: boolean, description: 'Over 50% of the wall, or its safe pressure is under the
            MAOP.'}
      required: [depth_of_wall, failure_pressure_mpa, governing, is_urgent, name, safe_pressure_mpa]
      description: 'One crack''s failure pressure, safe pressure and urgency.


        The pressures are null for a crack past 80% of the wall.'
    CrackPressures:
      type: object
      properties:
        cracks:
          type: array
          items: {$ref: '#/components/schemas/CrackPressure'}
        charpy_j: {type: number}
        smts_mpa: {type: number}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, charpy_j, cracks, label, method, smts_mpa, version, warnings]
      description: The rating of each axial crack, in the order sent, with the steel properties used.
    Sizing:
      type: object
      properties:
        depth_tolerance_of_wall: {type: number, minimum: 0.0, maximum: 0.3, description: 0.1 is ±10% of
            the wall.}
        confidence: {type: number, default: 0.8, minimum: 0.5, maximum: 0.9999, description: With which
            the tolerance holds.}
      required: [depth_tolerance_of_wall]
      additionalProperties: false
    ForecastRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        years: {type: integer, minimum: 0, maximum: 100, description: How far to look ahead; 30 by default.}
        safety_class:
          type: string
          enum: [low, medium, high]
          description: A target of 1e-3, 1e-4 (the default) or 1e-5 a year.
        target_probability: {type: number, minimum: 1.0e-09, maximum: 0.5, description: 'Your own target
            a year, in its place.'}
        survived_pressure_mpa: {type: number, minimum: 0.0, maximum: 200.0, description: The highest that
            the pipe has held since the inspection. 0 takes no credit.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        defect: {description: A metal-loss defect., $ref: '#/components/schemas/Defect'}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
        sizing: {description: The inspection tool's accuracy., $ref: '#/components/schemas/Sizing'}
        depth_growth_mm_per_year:
          description: Corrosion rate.
          oneOf:
          - {type: number, minimum: 0, maximum: 20}
          - {$ref: '#/components/schemas/RandomInput'}
        peak_pressure_mpa:
          description: Of the whole period; MAOP by default.
          oneOf:
          - {type: number, minimum: 0.001, maximum: 200}
          - {$ref: '#/components/schemas/RandomInput'}
        model_error:
          description: True over predicted burst pressure.
          oneOf:
          - {type: number, minimum: 0.1, maximum: 5}
          - {$ref: '#/components/schemas/RandomInput'}
      required: [defect, pipe]
      additionalProperties: false
    ForecastYear:
      type: object
      properties:
        year: {type: integer}
        leak_probability: {type: number, description: 'Deprecated: use past_80_percent_probability. It
            is the same value, and not the probability that product escapes, as leak_probability is in
            a ranking.', deprecated: true}
        past_80_percent_probability: {type: number, description: That the true depth has reached 80% of
            the wall.}
        burst_probability: {type: number}
        failure_probability: {type: number, description: 'That it has reached 80% of the wall, or has
            burst.'}
        annual_failure_probability: {type: number, description: 'In this year, given survival until it.'}
        max_pressure_mpa:
          type: [number, 'null']
          description: The highest mean peak pressure that meets the target through this year.
      required: [annual_failure_probability, burst_probability, failure_probability, leak_probability,
        max_pressure_mpa, past_80_percent_probability, year]
      description: 'One year of a defect''s forecast: its failure probabilities, and the pressure it can
        bear.


        Probabilities are of having failed by this year, unless named annual.'
    Forecast:
      type: object
      properties:
        years:
          type: array
          items: {$ref: '#/components/schemas/ForecastYear'}
        target_probability: {type: number, description: A year.}
        first_year_past_target:
          type: [integer, 'null']
          description: Null if no year of the forecast is.
        max_pressure_mpa:
          type: [number, 'null']
          description: That of year 0. Null if no pressure is low enough.
        model: {type: string}
        defaults:
          type: object
          description: Each input that was not given, and the value taken.
          additionalProperties: {}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, defaults, first_year_past_target, label, max_pressure_mpa, method, model, target_probability,
        version, warnings, years]
      description: 'A corrosion defect''s failure probability year by year, and when it passes the target.


        Year 0 is when the defect was measured.'
    Lift:
      type: object
      properties:
        heights_m:
          type: array
          minItems: 1
          maxItems: 8
          description: How far each hook lifts the pipe, in order along it.
          items:
            description: A height.
            oneOf:
            - {type: number, minimum: 0.001, maximum: 10.0}
            - {$ref: '#/components/schemas/RandomInput'}
        spacings_m:
          type: array
          minItems: 0
          maxItems: 7
          description: Distances between neighbouring hooks.
          items:
            description: A distance.
            oneOf:
            - {type: number, minimum: 0.5, maximum: 500}
            - {$ref: '#/components/schemas/RandomInput'}
        extra_weight_kn_per_m:
          default: 0.0
          description: Coating and product.
          oneOf:
          - {type: number, minimum: 0, maximum: 500}
          - {$ref: '#/components/schemas/RandomInput'}
        pressure_mpa:
          default: 0.0
          description: Internal pressure, if the flow is not stopped.
          oneOf:
          - {type: number, minimum: 0, maximum: 100}
          - {$ref: '#/components/schemas/RandomInput'}
      required: [heights_m]
      additionalProperties: false
    Sensitivity:
      type: object
      properties:
        name: {type: string, maxLength: 80, pattern: '^[^\x00]*$', description: What the input is.}
        mpa_per_unit: {type: number, minimum: -1000000000.0, maximum: 1000000000.0, description: Change
            of stress for one unit of the input.}
        std: {type: number, minimum: 0.0, maximum: 1000000000.0, description: 'Standard deviation of the
            input, in that unit.'}
      required: [mpa_per_unit, std]
      additionalProperties: false
    LinearStress:
      type: object
      properties:
        mean_mpa: {type: number, minimum: 0.0, maximum: 10000.0, description: Stress at the mean inputs.}
        sensitivities:
          type: array
          minItems: 0
          maxItems: 50
          description: Independent normal inputs.
          items: {$ref: '#/components/schemas/Sensitivity'}
      required: [mean_mpa]
      additionalProperties: false
    OverhaulRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
        lift: {description: The lifting scheme. Needs pipe., $ref: '#/components/schemas/Lift'}
        stress: {description: 'A stress from your own model, in place of lift.', $ref: '#/components/schemas/LinearStress'}
        method:
          type: string
          default: form
          enum: [form, fosm, quadrature, importance_sampling]
          description: fosm is the paper's linearisation.
        target_index: {type: number, minimum: 0.0, maximum: 10.0, description: The least reliability index
            that you accept.}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      required: [strength]
      additionalProperties: false
    Margin:
      type: object
      properties:
        mean_mpa: {type: number}
        std_mpa: {type: number}
        reliability_index: {type: number}
      required: [mean_mpa, reliability_index, std_mpa]
      description: The margin of strength over stress, linearised at the mean inputs.
    InputShare:
      type: object
      properties:
        name: {type: string}
        variance_share: {type: number, description: Of the linearised margin.}
        importance:
          type: [number, 'null']
          description: Its share at the likeliest failures. Null with fosm.
        design_value:
          type: [number, 'null']
          description: Its value at the likeliest failure.
      required: [design_value, importance, name, variance_share]
      description: The share that one random input has in the margin's scatter and in the risk of failure.
    LiftCurves:
      type: object
      properties:
        x_m:
          type: array
          items: {type: number}
        deflection_m:
          type: array
          items: {type: number}
        moment_kn_m:
          type: array
          items: {type: number}
      required: [deflection_m, moment_kn_m, x_m]
      description: 'The lifted pipe''s height and bending moment along its length.


        Distances count from the first hook. A sagging moment is positive.'
    LiftResult:
      type: object
      properties:
        weight_kn_per_m: {type: number}
        hook_positions_m:
          type: array
          items: {type: number}
        hook_loads_kn:
          type: array
          items: {type: number}
        lift_off_lengths_m:
          type: array
          description: Before the first hook, and after the last.
          items: {type: number}
        peak_moment_kn_m: {type: number}
        peak_bending_stress_mpa: {type: number}
        peak_stress_mpa: {type: number, description: 'Combined with the pressure''s stress, if there is
            any.'}
        peak_position_m: {type: number}
        curves: {$ref: '#/components/schemas/LiftCurves'}
      required: [curves, hook_loads_kn, hook_positions_m, lift_off_lengths_m, peak_bending_stress_mpa,
        peak_moment_kn_m, peak_position_m, peak_stress_mpa, weight_kn_per_m]
      description: The hook loads, peak moment and peak stress of the lifted pipe, at the mean inputs.
    Target:
      type: object
      properties:
        reliability_index: {type: number}
        is_met: {type: boolean}
        max_height_scale:
          type: [number, 'null']
          description: The greatest factor on all heights that meets it; null if none does.
        limited_by:
          type: [string, 'null']
          enum: [reliability, slack_hook, height_limit, null]
      required: [is_met, limited_by, max_height_scale, reliability_index]
      description: The verdict on the request's target_index, and how high the pipe may be lifted within
        it.
    Overhaul:
      type: object
      properties:
        reliability_index:
          type: [number, 'null']
          description: Null where failure is out of reach, or certain.
        failure_probability: {type: number}
        failure_probability_open_tail:
          type: [number, 'null']
          description: 'For a cut strength distribution: the same with an unbounded lognormal one.'
        standard_error:
          type: [number, 'null']
          description: Of failure_probability, with importance_sampling.
        margin: {$ref: '#/components/schemas/Margin'}
        inputs:
          type: array
          description: The greatest share first.
          items: {$ref: '#/components/schemas/InputShare'}
        lift:
          anyOf:
          - {$ref: '#/components/schemas/LiftResult'}
          - {type: 'null'}
        target:
          anyOf:
          - {$ref: '#/components/schemas/Target'}
          - {type: 'null'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method:
          type: string
          enum: [form, fosm, quadrature, importance_sampling]
        seed: {type: integer}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, failure_probability, failure_probability_open_tail, inputs, label, lift, margin,
        method, reliability_index, seed, standard_error, target, version, warnings]
      description: The reliability index and the probability of yielding of a pipe lifted in an overhaul.
    Survey:
      type: object
      properties:
        age_years: {type: number, minimum: 0.01, maximum: 200.0, description: The pipe's age then.}
        thickness_readings_mm:
          type: array
          minItems: 1
          maxItems: 1000000
          description: Ten or more wall measurements.
          items: {type: number, minimum: 0.0, maximum: 500.0}
        nominal_thickness_mm:
          type: array
          minItems: 1
          maxItems: 1000000
          description: One for each reading, where they are not all the pipe's.
          items: {type: number, minimum: 0.5, maximum: 200.0}
      required: [age_years, thickness_readings_mm]
      additionalProperties: false
    Failures:
      type: object
      properties:
        count: {type: integer, minimum: 0, maximum: 1000000, description: Leaks from wear so far.}
        elements: {type: integer, minimum: 1, maximum: 100000000, description: Pipes and fittings in the
            line.}
      required: [count, elements]
      additionalProperties: false
    WallRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        pressure_mpa: {type: number, minimum: 0.001, maximum: 100.0, description: Working pressure.}
        age_years: {type: number, minimum: 0.01, maximum: 200.0, description: The pipe's age at the latest
            survey.}
        thickness_readings_mm:
          type: array
          minItems: 1
          maxItems: 1000000
          description: Ten or more wall measurements.
          items: {type: number, minimum: 0.0, maximum: 500.0}
        nominal_thickness_mm:
          type: array
          minItems: 1
          maxItems: 1000000
          description: One for each reading, where they are not all the pipe's.
          items: {type: number, minimum: 0.5, maximum: 200.0}
        bend_radii_diameters:
          type: array
          minItems: 1
          maxItems: 1000000
          description: For each reading, its bend's radius over the diameter; null on straight pipe.
          items:
            type: [number, 'null']
            minimum: 1.0
            maximum: 10000.0
        fluid:
          type: string
          enum: [flammable_gas, toxic_gas, liquefied_gas, inert_gas, flammable_liquid, toxic_liquid, inert_liquid]
          description: What the pipe carries.
        category:
          type: string
          enum: [I, II, III]
          description: The line's category.
        material_factor: {type: number, default: 1.55, minimum: 1.34, maximum: 2.0, description: 'γm of
            table П.Б.4: 1.34, 1.40, 1.47 or 1.55.'}
        uniformity_factor: {type: number, default: 0.8, minimum: 0.5, maximum: 0.85, description: 'k₁:
            0.8, or 0.85 for most welded pipe.'}
        hydrogen_sulfide:
          type: string
          default: none
          enum: [none, low, medium]
          description: Its content in the fluid.
        bend_radius_diameters: {type: number, minimum: 1.0, maximum: 10000.0, description: 'For a bend:
            its radius over the outside diameter.'}
        purpose_factor: {type: number, minimum: 1.0, maximum: 2.0, description: 'γn, in place of table
            П.Б.1''s.'}
        rejection_thickness_mm: {type: number, minimum: 0.1, maximum: 200.0, description: In place of
            the standard's.}
        earlier_surveys:
          type: array
          minItems: 0
          maxItems: 50
          description: To fit the wear exponent.
          items: {$ref: '#/components/schemas/Survey'}
        wear_exponent: {type: number, minimum: 0.2, maximum: 5.0, description: m in wear = a·ageᵐ; 1 with
            a single survey.}
        gamma: {type: number, default: 0.95, minimum: 0.9, maximum: 0.99, description: The probability
            of lasting the gamma life.}
        confidence: {type: number, default: 0.95, minimum: 0.8, maximum: 0.99, description: Of its lower
            bound.}
        initial_std_of_wall: {type: number, default: 0.05, minimum: 0.001, maximum: 0.2, description: Scatter
            of the new pipe's wall.}
        degradation_per_year: {type: number, default: 0.0, minimum: 0.0, maximum: 0.5, description: Share
            of the allowable wear lost as steel ages.}
        failures: {description: Adds the life from failure counts., $ref: '#/components/schemas/Failures'}
        corrosion_rate_mm_per_year: {type: number, minimum: 0.0, maximum: 20.0, description: 'With failures,
            where there are no readings.'}
      required: [age_years, category, fluid, pipe, pressure_mpa]
      additionalProperties: false
    ThicknessFactors:
      type: object
      properties:
        bend_factor: {type: number, description: 'α of eq. 4.1, and k of eq. 6.1.'}
        fluid_factor: {type: number, description: m₂ of section 4.}
        strength_ratio: {type: number, description: 'SMYS/(SMTS·m₂). From 0.75 up eq. 4.1 holds, else
            eq. 4.2.'}
        rejection_resistance_mpa: {type: number, description: 'R₁, or 0.9·SMYS.'}
        load_factor: {type: number, description: γf.}
        purpose_factor: {type: number, description: γn.}
        condition_factor: {type: number, description: 'm₂ of section 6, or γs in sour service.'}
        design_resistance_mpa: {type: number, description: R.}
      required: [bend_factor, condition_factor, design_resistance_mpa, fluid_factor, load_factor, purpose_factor,
        rejection_resistance_mpa, strength_ratio]
      description: The factors and resistances from which the design and rejection thickness follow.
    ThicknessSummary:
      type: object
      properties:
        count: {type: integer}
        mean_mm: {type: number}
        std_mm: {type: number}
        min_mm: {type: number}
      required: [count, mean_mm, min_mm, std_mm]
      description: Statistics of the wall thickness readings in the latest survey.
    Wear:
      type: object
      properties:
        allowable: {type: number, description: '[δ] = 1 − design thickness/nominal, on average: eq. 8.8.'}
        mean: {type: number}
        std: {type: number, description: 'S_d: the readings'' scatter less that of the new pipe.'}
        initial_std: {type: number, description: S₀.}
        exponent: {type: number, description: m in wear = a·ageᵐ.}
        allowable_std: {type: number, description: 'S_t of eq. 8.9: how [δ] differs between the elements.'}
      required: [allowable, allowable_std, exponent, initial_std, mean, std]
      description: Statistics of the wall lost by the latest survey, as shares of the nominal wall.
    WallWorking:
      type: object
      properties:
        factors: {$ref: '#/components/schemas/ThicknessFactors'}
        thickness:
          anyOf:
          - {$ref: '#/components/schemas/ThicknessSummary'}
          - {type: 'null'}
        wear:
          anyOf:
          - {$ref: '#/components/schemas/Wear'}
          - {type: 'null'}
        wear_upper_bound:
          anyOf:
          - {$ref: '#/components/schemas/Wear'}
          - {type: 'null'}
        gamma_quantile:
          type: [number, 'null']
          description: U_Γ, from the upper bound.
        failure_quantiles:
          type: [array, 'null']
          description: U₁₋α and U_γ(1−α).
          items: {type: number}
      required: [factors, failure_quantiles, gamma_quantile, thickness, wear, wear_upper_bound]
      description: Intermediate values of OST 153-39.4-010-2002, to check the wall's life by hand.
    WallLife:
      type: object
      properties:
        life_years:
          type: [number, 'null']
          description: The least of the lives. Null where none sets a limit.
        governing:
          type: [string, 'null']
          enum: [minimum_thickness, gamma_life, failures, null]
        fit_for_service:
          type: [boolean, 'null']
          description: Null with no thickness readings.
        design_thickness_mm: {type: number}
        rejection_thickness_mm: {type: number}
        minimum_probable_thickness_mm:
          type: [number, 'null']
        allowable_pressure_mpa:
          type: [number, 'null']
          description: At the minimum probable thickness.
        corrosion_rate_mm_per_year:
          type: [number, 'null']
        life_by_minimum_thickness_years:
          type: [number, 'null']
          description: Null where it sets no limit, or lacks its inputs.
        gamma_life_years:
          type: [number, 'null']
          description: Its lower confidence bound.
        gamma_life_estimate_years:
          type: [number, 'null']
          description: Null where it sets no limit, or lacks its inputs.
        life_by_failures_years:
          type: [number, 'null']
          description: Null where it sets no limit, or lacks its inputs.
        working: {$ref: '#/components/schemas/WallWorking'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        nominal_thickness_mm:
          type: [number, 'null']
          description: Of the element with the shortest life, which the other thicknesses are of.
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [allowable_pressure_mpa, build, corrosion_rate_mm_per_year, design_thickness_mm, fit_for_service,
        gamma_life_estimate_years, gamma_life_years, governing, label, life_by_failures_years, life_by_minimum_thickness_years,
        life_years, method, minimum_probable_thickness_mm, nominal_thickness_mm, rejection_thickness_mm,
        version, warnings, working]
      description: 'The remaining life of a thinning wall, and the thicknesses that it must keep.


        Years count from the latest survey.'
    TimedPressure:
      type: object
      properties:
        pressure:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Evenly spaced readings; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        pressure_unit:
          type: string
          description: Gauge MPa by default. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2, kgf/mm2,
            atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        duration_days: {type: number, minimum: 0.0001, maximum: 40000.0, description: The time that the
            readings cover.}
      required: [duration_days, pressure]
      additionalProperties: false
    Notch:
      type: object
      properties:
        kind:
          type: string
          enum: [scratch, pit, dent, weld]
          description: Which of appendix Д's formulas to use.
        concentration_factor: {type: number, minimum: 1.0, maximum: 100.0, description: 'Your own elastic
            factor, in place of all else.'}
        depth_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: 'Of a scratch, pit or
            dent, or of a weld''s undercut.'}
        root_radius_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a scratch or
            an undercut.}
        width_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a scratch or a weld.}
        length_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a short scratch.}
        diameter_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a pit or a dent.}
        height_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a weld's cap.}
        toe_radius_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Where a weld meets
            the pipe.}
        offset_mm: {type: number, minimum: 0.0, maximum: 50.0, description: Radial misalignment of a weld's
            edges.}
        angle_degrees: {type: number, minimum: 0.0, maximum: 20.0, description: A weld's peaking.}
        ovality: {type: number, minimum: 0.0, maximum: 0.1, description: (Dmax − Dmin)/D at a weld.}
      additionalProperties: false
    Steel:
      type: object
      properties:
        yield_mpa: {type: number, minimum: 100.0, maximum: 2000.0, description: Yield strength.}
        tensile_mpa: {type: number, minimum: 100.0, maximum: 2500.0, description: Tensile strength.}
        uniform_reduction: {type: number, minimum: 0.005, maximum: 0.5, description: 'Reduction of area
            before necking, as a fraction.'}
        reduction_of_area: {type: number, minimum: 0.01, maximum: 0.95, description: 'At fracture, as
            a fraction.'}
        fracture_strain: {type: number, minimum: 0.01, maximum: 3.0, description: True strain at fracture.}
      required: [tensile_mpa, uniform_reduction, yield_mpa]
      additionalProperties: false
    NotchStrain:
      type: object
      properties:
        max: {type: number, minimum: 0.0, maximum: 1.0, description: True strain at the top of the cycle.}
        min: {type: number, default: 0.0, minimum: -1.0, maximum: 1.0, description: At its bottom.}
      required: [max]
      additionalProperties: false
    CrackedSpecimen:
      type: object
      properties:
        thickness_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Gross thickness.}
        width_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Width.}
        crack_depth_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: About half the
            thickness.}
        breaking_force_kn: {type: number, minimum: 0.001, maximum: 100000.0, description: The greatest
            force that it bore.}
      required: [breaking_force_kn, crack_depth_mm, thickness_mm, width_mm]
      additionalProperties: false
    NotchRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        from:
          type: string
          description: Take readings from this time on, inclusive.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: Take readings before this time, exclusive.
          examples: ['2025-01-31T06:00:00Z']
        segment_id: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'A stored segment:
            its readings, and whatever else is not given.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        max_pressure_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: Top of each constant
            cycle.}
        min_pressure_mpa: {type: number, minimum: 0.0, maximum: 200.0, description: Bottom of each; zero
            by default.}
        cycles_per_year: {type: number, minimum: 1.0e-06, maximum: 1000000000.0, description: How many
            constant cycles.}
        history: {description: In place of constant cycles., $ref: '#/components/schemas/TimedPressure'}
        notch: {description: Its kind and size., $ref: '#/components/schemas/Notch'}
        steel: {description: From a tensile test., $ref: '#/components/schemas/Steel'}
        notch_strain: {description: In place of Neuber's rule., $ref: '#/components/schemas/NotchStrain'}
        loading:
          type: string
          default: lesser
          enum: [lesser, soft, hard]
          description: A constant stress range, a constant strain range, or the worse.
        load_factor: {type: number, default: 1.1, minimum: 1.0, maximum: 2.0, description: 'On the pressure,
            as in the standard''s example.'}
        specimen: {description: 'Adds the crack''s growth, by section 9.2.', $ref: '#/components/schemas/CrackedSpecimen'}
        toughness_mpa_sqrt_m: {type: number, minimum: 5.0, maximum: 1000.0, description: 'Adds it by Paris''
            law, in its place.'}
        crack_depth_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: From which it grows;
            the notch's own depth by default.}
      required: [notch, steel]
      additionalProperties: false
    LoadSummary:
      type: object
      properties:
        cycles_per_year: {type: number}
        max_pressure_mpa: {type: number}
        greatest_range_mpa: {type: number}
        duration_days:
          type: [number, 'null']
          description: Of the history, less its gaps.
      required: [cycles_per_year, duration_days, greatest_range_mpa, max_pressure_mpa]
      description: A summary of the pressure cycles from which the life was computed.
    NotchWorking:
      type: object
      properties:
        max_hoop_stress_mpa: {type: number, description: load_factor·p·(D − 2t)/(2t).}
        min_hoop_stress_mpa: {type: number}
        strain_source:
          type: string
          enum: [given, neuber]
        strain_amplitude: {type: number}
        mean_strain: {type: number}
        equivalent_amplitude: {type: number, description: Eq. 9.7.}
        endurance_limit_mpa: {type: number}
        soft_exponent: {type: number}
        hard_exponent: {type: number}
      required: [endurance_limit_mpa, equivalent_amplitude, hard_exponent, max_hoop_stress_mpa, mean_strain,
        min_hoop_stress_mpa, soft_exponent, strain_amplitude, strain_source]
      description: 'Intermediate values of OST 153-39.4-010-2002, section 9.1, to check the result by
        hand.


        Stresses and strains are those of the most damaging cycle.'
    NotchLife:
      type: object
      properties:
        life_years:
          type: [number, 'null']
        cycles:
          type: [number, 'null']
        governing:
          type: [string, 'null']
          enum: [soft, hard, null]
        soft_cycles:
          type: [number, 'null']
          description: 'At a constant stress range: eq. 9.5.'
        hard_cycles:
          type: [number, 'null']
          description: 'At a constant strain range: eq. 9.3.'
        concentration_factor: {type: number}
        loads: {$ref: '#/components/schemas/LoadSummary'}
        working: {$ref: '#/components/schemas/NotchWorking'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        growth_years:
          type: [number, 'null']
          description: From then to failure. Needs a specimen or a toughness.
        growth_cycles:
          type: [number, 'null']
        total_life_years:
          type: [number, 'null']
          description: 'Both together: eq. 9.1.'
        total_cycles:
          type: [number, 'null']
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, concentration_factor, cycles, governing, growth_cycles, growth_years, hard_cycles,
        label, life_years, loads, method, soft_cycles, total_cycles, total_life_years, version, warnings,
        working]
      description: 'The time until pressure cycles start a crack at a notch, and optionally until it fails.


        Lives are null where the strains stay under the endurance limit.'
    CrackResistanceRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        from:
          type: string
          description: Take readings from this time on, inclusive.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: Take readings before this time, exclusive.
          examples: ['2025-01-31T06:00:00Z']
        segment_id: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'A stored segment:
            its readings, and whatever else is not given.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        max_pressure_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: Top of each constant
            cycle.}
        min_pressure_mpa: {type: number, minimum: 0.0, maximum: 200.0, description: Bottom of each; zero
            by default.}
        cycles_per_year: {type: number, minimum: 1.0e-06, maximum: 1000000000.0, description: How many
            constant cycles.}
        history: {description: In place of constant cycles., $ref: '#/components/schemas/TimedPressure'}
        steel: {description: From a tensile test., $ref: '#/components/schemas/Steel'}
        specimen: {description: A cracked specimen pulled to failure., $ref: '#/components/schemas/CrackedSpecimen'}
        crack_depth_mm: {type: number, minimum: 0.001, maximum: 100000.0, description: Of a crack found
            in the pipe; the allowable depth by default.}
      required: [specimen, steel]
      additionalProperties: false
    CrackResistanceWorking:
      type: object
      properties:
        specimen_stress_mpa: {type: number, description: Eq. 9.13.}
        specimen_strength_ratio: {type: number, description: Eq. 9.14.}
        hardening_exponent: {type: number, description: Eq. 9.9.}
        intact_burst_stress_mpa: {type: number, description: Eq. 9.16.}
        hoop_stress_mpa: {type: number, description: Eq. 9.19.}
        toughness_safety_factor: {type: number, description: Eq. 9.18.}
        initial_depth_mm: {type: number}
        stress_intensity_mpa_sqrt_m: {type: number, description: 'Eq. 9.20, at the initial depth.'}
        strain_intensity: {type: number, description: Eq. 9.27.}
        limit_cycles: {type: number, description: Eq. 9.26.}
        cycles_per_year: {type: number, description: 'For a history, Σ count·(range/peak)².'}
        standard_limiting_pressure_mpa: {type: number, description: 'Eq. 9.28, which can pass the sound
            pipe''s.'}
      required: [cycles_per_year, hardening_exponent, hoop_stress_mpa, initial_depth_mm, intact_burst_stress_mpa,
        limit_cycles, specimen_strength_ratio, specimen_stress_mpa, standard_limiting_pressure_mpa, strain_intensity,
        stress_intensity_mpa_sqrt_m, toughness_safety_factor]
      description: Intermediate values of OST 153-39.4-010-2002, section 9.2, to check the result by hand.
    CrackResistance:
      type: object
      properties:
        life_years:
          type: [number, 'null']
        cycles: {type: number, description: Eq. 9.25.}
        fit_for_service: {type: boolean, description: Whether the crack is no deeper than the allowable
            depth.}
        toughness_mpa_sqrt_m: {type: number}
        allowable_depth_mm: {type: number}
        critical_depth_mm: {type: number}
        limiting_pressure_mpa: {type: number, description: 'A burst pressure, with no margin: eq. 9.28,
            but from the tensile strength at most.'}
        loads: {$ref: '#/components/schemas/LoadSummary'}
        working: {$ref: '#/components/schemas/CrackResistanceWorking'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [allowable_depth_mm, build, critical_depth_mm, cycles, fit_for_service, label, life_years,
        limiting_pressure_mpa, loads, method, toughness_mpa_sqrt_m, version, warnings, working]
      description: A crack's allowable and critical depth, and the time that it takes to grow to the latter.
    Crack:
      type: object
      properties:
        depth_mm:
          description: Depth now.
          oneOf:
          - {type: number, minimum: 0.01, maximum: 200}
          - {$ref: '#/components/schemas/RandomInput'}
        length_mm:
          description: Whole length on the surface.
          oneOf:
          - {type: number, minimum: 0.01, maximum: 10000}
          - {$ref: '#/components/schemas/RandomInput'}
        orientation:
          type: string
          default: axial
          enum: [axial, circumferential]
          description: Along the pipe, or around it.
        geometry_factor: {type: number, minimum: 0.1, maximum: 10.0, description: 'A fixed Y in K = Yσ√(πa),
            in place of the length.'}
      required: [depth_mm]
      additionalProperties: false
    Paris:
      type: object
      properties:
        c:
          description: In da/dN = c·ΔKᵐ, with metres and MPa√m.
          oneOf:
          - {type: number, minimum: 1.0e-20, maximum: 1.0e-05}
          - {$ref: '#/components/schemas/RandomInput'}
        m: {type: number, minimum: 1.5, maximum: 6.0, description: The exponent.}
      required: [c, m]
      additionalProperties: false
    CrackGrowthRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        from:
          type: string
          description: Take readings from this time on, inclusive.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: Take readings before this time, exclusive.
          examples: ['2025-01-31T06:00:00Z']
        segment_id: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'A stored segment:
            its readings, and whatever else is not given.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        max_pressure_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: Top of each constant
            cycle.}
        min_pressure_mpa: {type: number, minimum: 0.0, maximum: 200.0, description: Bottom of each; zero
            by default.}
        cycles_per_year: {type: number, minimum: 1.0e-06, maximum: 1000000000.0, description: How many
            constant cycles.}
        history: {description: In place of constant cycles., $ref: '#/components/schemas/TimedPressure'}
        years: {type: integer, default: 50, minimum: 0, maximum: 500, description: How far to give the
            reliability.}
        required_reliability: {type: number, default: 0.99, minimum: 0.5, maximum: 0.9999999, description: For
            life_at_reliability_years.}
        crack: {description: A semi-elliptical surface crack., $ref: '#/components/schemas/Crack'}
        paris: {description: By default BS 7910's simple law in air., $ref: '#/components/schemas/Paris'}
        toughness_mpa_sqrt_m:
          description: Fracture toughness.
          oneOf:
          - {type: number, minimum: 5, maximum: 1000}
          - {$ref: '#/components/schemas/RandomInput'}
        load_factor:
          default: 1.0
          description: Multiplies every stress.
          oneOf:
          - {type: number, minimum: 0.1, maximum: 10}
          - {$ref: '#/components/schemas/RandomInput'}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      required: [crack, toughness_mpa_sqrt_m]
      additionalProperties: false
    ReliabilityYear:
      type: object
      properties:
        year: {type: integer}
        reliability: {type: number}
        failure_probability: {type: number}
        standard_error:
          type: [number, 'null']
          description: Where the probability was sampled.
      required: [failure_probability, reliability, standard_error, year]
      description: The probabilities of having lasted, and of having failed, by the end of one year.
    GrowthCurve:
      type: object
      properties:
        years:
          type: array
          items: {type: number}
        depth_mm:
          type: array
          items: {type: number}
        length_mm:
          type: [array, 'null']
          items: {type: number}
        max_stress_intensity_mpa_sqrt_m:
          type: array
          items: {type: number}
      required: [depth_mm, length_mm, max_stress_intensity_mpa_sqrt_m, years]
      description: The crack's size and stress intensity at the mean inputs, from now until it fails.
    CrackGrowth:
      type: object
      properties:
        life_years:
          type: [number, 'null']
        cycles:
          type: [number, 'null']
        governing:
          type: [string, 'null']
          enum: [depth, toughness, collapse, null]
        life_at_reliability_years:
          type: [number, 'null']
          description: Null unless some input is uncertain.
        required_reliability: {type: number}
        years:
          type: [array, 'null']
          description: For all modes together.
          items: {$ref: '#/components/schemas/ReliabilityYear'}
        max_stress_mpa: {type: number}
        equivalent_stress_range_mpa: {type: number, description: The m-th root of the mean of Δσᵐ.}
        growth: {$ref: '#/components/schemas/GrowthCurve'}
        loads: {$ref: '#/components/schemas/LoadSummary'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        seed: {type: integer}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, cycles, equivalent_stress_range_mpa, governing, growth, label, life_at_reliability_years,
        life_years, loads, max_stress_mpa, method, required_reliability, seed, version, warnings, years]
      description: 'The time until a crack that grows under pressure cycles fails.


        The life is that at the mean inputs, and null if the crack does not grow. With uncertain inputs,

        `years` gives the reliability over time.'
    SnCurve:
      type: object
      properties:
        c: {type: number, minimum: 1000.0, maximum: 1.0e+100, description: 'In the median life N = c/Sᵐ,
            with S the stress range in MPa.'}
        m: {type: number, minimum: 1.0, maximum: 30.0, description: The slope.}
        weibull_shape: {type: number, minimum: 0.3, maximum: 100.0, description: Of the life at one stress.}
      required: [c, m, weibull_shape]
      additionalProperties: false
    FatigueTest:
      type: object
      properties:
        stress_range_mpa: {type: number, minimum: 1.0, maximum: 5000.0, description: Twice the amplitude.}
        cycles: {type: number, minimum: 1.0, maximum: 1000000000000.0, description: 'Until it cracked,
            or the test stopped.'}
        is_runout: {type: boolean, default: false, description: Whether it was stopped uncracked.}
      required: [cycles, stress_range_mpa]
      additionalProperties: false
    FatigueRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        from:
          type: string
          description: Take readings from this time on, inclusive.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: Take readings before this time, exclusive.
          examples: ['2025-01-31T06:00:00Z']
        segment_id: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'A stored segment:
            its readings, and whatever else is not given.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        max_pressure_mpa: {type: number, minimum: 0.001, maximum: 200.0, description: Top of each constant
            cycle.}
        min_pressure_mpa: {type: number, minimum: 0.0, maximum: 200.0, description: Bottom of each; zero
            by default.}
        cycles_per_year: {type: number, minimum: 1.0e-06, maximum: 1000000000.0, description: How many
            constant cycles.}
        history: {description: In place of constant cycles., $ref: '#/components/schemas/TimedPressure'}
        years: {type: integer, default: 50, minimum: 0, maximum: 500, description: How far to give the
            reliability.}
        required_reliability: {type: number, default: 0.99, minimum: 0.5, maximum: 0.9999999, description: For
            life_at_reliability_years.}
        curve: {description: An S–N curve's constants., $ref: '#/components/schemas/SnCurve'}
        weld_class:
          type: string
          enum: [C1, C2, D, E, F, F1, F3, G, W1, W2, W3]
          description: A weld's curve from DNV-RP-C203, in their place.
        specimens:
          type: array
          minItems: 1
          maxItems: 10000
          description: Results to fit one to.
          items: {$ref: '#/components/schemas/FatigueTest'}
        concentration_factor: {type: number, default: 1.0, minimum: 1.0, maximum: 100.0, description: On
            the hoop stress.}
        size_ratio: {type: number, default: 1.0, minimum: 0.001, maximum: 1000000000000.0, description: The
            pipe's stressed area over a specimen's.}
        endurance_range_mpa: {type: number, default: 0.0, minimum: 0.0, maximum: 2000.0, description: Stress
            ranges up to this do no damage.}
      additionalProperties: false
    FatigueCurve:
      type: object
      properties:
        c: {type: number}
        m: {type: number}
        weibull_shape: {type: number, description: Of the life at one stress. Lower means more scatter.}
      required: [c, m, weibull_shape]
      description: 'A median S–N curve: half the specimens crack by N = c/Sᵐ cycles of a range of S MPa.'
    Fatigue:
      type: object
      properties:
        life_years:
          type: [number, 'null']
          description: The median, at this size.
        life_at_reliability_years:
          type: [number, 'null']
        required_reliability: {type: number}
        years:
          type: array
          items: {$ref: '#/components/schemas/ReliabilityYear'}
        damage_per_year: {type: number, description: Miner's sum on the specimens' median curve.}
        size_factor: {type: number, description: This size's life over a specimen's.}
        greatest_stress_range_mpa: {type: number}
        curve: {$ref: '#/components/schemas/FatigueCurve'}
        loads: {$ref: '#/components/schemas/LoadSummary'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, curve, damage_per_year, greatest_stress_range_mpa, label, life_at_reliability_years,
        life_years, loads, method, required_reliability, size_factor, version, warnings, years]
      description: 'The time until pressure cycles start a crack, and the reliability year by year.


        Lives are null where the cycles do no damage.'
    CycleRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        values:
          type: array
          minItems: 1
          maxItems: 2000000
          description: In any one unit, in time order; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
      required: [values]
      additionalProperties: false
    CycleGroup:
      type: object
      properties:
        range: {type: number}
        count: {type: number, description: A half cycle counts 0.5.}
        mean: {type: number, description: Averaged over them.}
      required: [count, mean, range]
      description: The rainflow cycles that have one range, with their number and their mean level.
    CycleCount:
      type: object
      properties:
        cycles:
          type: array
          items: {$ref: '#/components/schemas/CycleGroup'}
        total_count: {type: number}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, cycles, label, method, total_count, version, warnings]
      description: The rainflow cycles of a series, the least range first, in the unit of the values sent.
    Failure:
      type: object
      properties:
        time:
          type: string
          description: 'When it failed: a date or a time.'
          examples: ['2025-01-31T06:00:00Z']
        repair_hours: {type: number, minimum: 0.0, maximum: 100000.0, description: Until service resumed.}
        cause: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Any name; equal ones
            are grouped.}
      required: [time]
      additionalProperties: false
    FailureStatisticsRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        length_km: {type: number, minimum: 0.001, maximum: 10000000.0, description: 'Of the line, for
            rates per 1,000 km.'}
        uptimes_days:
          type: array
          minItems: 0
          maxItems: 20000
          description: Times in operation, each ended by a failure.
          items: {type: number, minimum: 0.0, maximum: 1000000.0}
        repair_hours:
          type: array
          minItems: 0
          maxItems: 20000
          description: One for each uptime.
          items: {type: number, minimum: 0.0, maximum: 100000.0}
        running_days: {type: number, minimum: 0.0, maximum: 1000000.0, description: Time in operation
            since the last of them.}
        failures:
          type: array
          minItems: 0
          maxItems: 20000
          description: A dated log, in place of uptimes.
          items: {$ref: '#/components/schemas/Failure'}
        from:
          type: string
          description: When the log opens; by default at its first failure.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: When it closes; by default at its last.
          examples: ['2025-01-31T06:00:00Z']
        confidence: {type: number, default: 0.95, minimum: 0.5, maximum: 0.999, description: Of the rates'
            intervals.}
        interval_ends_days:
          type: array
          minItems: 0
          maxItems: 20000
          description: For the textbook's least-squares fit.
          items: {type: number, minimum: 0.0, maximum: 1000000.0}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      additionalProperties: false
    FailureGroup:
      type: object
      properties:
        name: {type: string}
        count: {type: integer}
        share: {type: number}
        failures_per_1000_km_year:
          type: [number, 'null']
      required: [count, failures_per_1000_km_year, name, share]
      description: The number, share and rate of the failures of one cause, year or month.
    LifetimeFit:
      type: object
      properties:
        shape: {type: number}
        scale_days: {type: number}
        statistic: {type: number, description: Anderson–Darling.}
        p_value: {type: number, description: 'By simulation, refitting each time. Under 0.05 the distribution
            is rejected.'}
      required: [p_value, scale_days, shape, statistic]
      description: 'A distribution fitted to the times between failures, with a test of the fit.


        Survival is exp(−(t/scale)^shape), by maximum likelihood. The exponential has shape 1.'
    FailureStatistics:
      type: object
      properties:
        failure_count: {type: integer}
        operating_days: {type: number}
        mean_time_between_failures_days:
          type: [number, 'null']
        mean_repair_hours:
          type: [number, 'null']
        availability:
          type: [number, 'null']
        failures_per_year: {type: number}
        failures_per_year_interval: {description: 'Exact Poisson, two-sided.', $ref: '#/components/schemas/Interval'}
        failures_per_1000_km_year:
          type: [number, 'null']
        failures_per_1000_km_year_interval:
          anyOf:
          - {$ref: '#/components/schemas/Interval'}
          - {type: 'null'}
        confidence: {type: number}
        by_cause:
          type: array
          items: {$ref: '#/components/schemas/FailureGroup'}
        by_year:
          type: array
          items: {$ref: '#/components/schemas/FailureGroup'}
        by_month:
          type: array
          items: {$ref: '#/components/schemas/FailureGroup'}
        exponential:
          anyOf:
          - {$ref: '#/components/schemas/LifetimeFit'}
          - {type: 'null'}
        weibull:
          anyOf:
          - {$ref: '#/components/schemas/LifetimeFit'}
          - {type: 'null'}
        least_squares_decay_per_day:
          type: [number, 'null']
          description: 'The textbook''s fit: how fast the share of failures yet to come falls.'
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        seed: {type: integer}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [availability, build, by_cause, by_month, by_year, confidence, exponential, failure_count,
        failures_per_1000_km_year, failures_per_1000_km_year_interval, failures_per_year, failures_per_year_interval,
        label, least_squares_decay_per_day, mean_repair_hours, mean_time_between_failures_days, method,
        operating_days, seed, version, warnings, weibull]
      description: 'A line''s failure rate, mean times and availability, with fits to its uptimes.


        Rates are over the time in operation. What the record cannot show is null.'
    StrainCriterion:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Such as wrinkling.}
        strain:
          description: In the earthquake; negative in compression.
          oneOf:
          - {type: number, minimum: -100, maximum: 100}
          - {$ref: '#/components/schemas/RandomInput'}
        limit:
          description: In the same unit, and of the same sign.
          oneOf:
          - {type: number, minimum: -100, maximum: 100}
          - {$ref: '#/components/schemas/RandomInput'}
      required: [limit, strain]
      additionalProperties: false
    Earthquake:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: The class's name.}
        return_period_years: {type: number, minimum: 0.01, maximum: 1000000000.0, description: Mean time
            between such earthquakes.}
        failure_probability: {type: number, minimum: 0.0, maximum: 1.0, description: Given the earthquake.}
        criteria:
          type: array
          minItems: 1
          maxItems: 20
          description: Strain limits, in its place.
          items: {$ref: '#/components/schemas/StrainCriterion'}
      required: [return_period_years]
      additionalProperties: false
    SeismicRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        years: {type: number, minimum: 0.0, maximum: 1000.0, description: The service life.}
        events:
          type: array
          minItems: 1
          maxItems: 100
          description: Classes of earthquake that do not overlap.
          items: {$ref: '#/components/schemas/Earthquake'}
      required: [events, years]
      additionalProperties: false
    CriterionResult:
      type: object
      properties:
        name:
          type: [string, 'null']
        failure_probability: {type: number}
      required: [failure_probability, name]
      description: The probability that one strain passes its limit, given the earthquake.
    EventRisk:
      type: object
      properties:
        name:
          type: [string, 'null']
        failure_probability: {type: number, description: Given the earthquake; of its worst criterion.}
        risk_per_year: {type: number}
        criteria:
          type: array
          items: {$ref: '#/components/schemas/CriterionResult'}
      required: [criteria, failure_probability, name, risk_per_year]
      description: 'The risk from one class of earthquake: of failure in it, and of such a failure a year.'
    SeismicRisk:
      type: object
      properties:
        safety: {type: number, description: exp(−years·risk_per_year).}
        risk: {type: number, description: The probability of failure.}
        risk_per_year: {type: number}
        risk_if_independent: {type: number, description: If an event's criteria failed independently.}
        events:
          type: array
          items: {$ref: '#/components/schemas/EventRisk'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, events, label, method, risk, risk_if_independent, risk_per_year, safety, version,
        warnings]
      description: The probability that earthquakes break the pipe during its service life.
    HydrotestRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        minus_tolerance_mm: {type: number, default: 0.8, minimum: 0.0, maximum: 20.0, description: The
            mill's tolerance on the wall.}
        seamless: {type: boolean, default: false, description: 'Seamless pipe is tested to 80% of SMYS,
            other pipe to 95%.'}
        achieved_test_pressure_mpa: {type: number, minimum: 0.001, maximum: 500.0, description: If the
            test was lower. Needs pipe.maop_mpa.}
        water_start_c: {type: number, minimum: 0.0, maximum: 40.0, description: Mean water temperature
            as the hold began.}
        water_end_c: {type: number, minimum: 0.0, maximum: 40.0, description: The same as it ended.}
        measured_change_mpa: {type: number, minimum: -200.0, maximum: 200.0, description: Over the hold;
            a fall is negative.}
        rise_m: {type: number, minimum: 0.0, maximum: 9000.0, description: From the lowest point of the
            section to the highest.}
        temperature_accuracy_c: {type: number, default: 0.2, minimum: 0.0, maximum: 5.0, description: Of
            the change of mean temperature.}
      required: [pipe]
      additionalProperties: false
    Hydrotest:
      type: object
      properties:
        test_pressure_mpa: {type: number}
        test_stress_mpa: {type: number}
        allowed_working_pressure_mpa:
          type: [number, 'null']
          description: After the achieved test pressure.
        pressure_change_mpa:
          type: [number, 'null']
          description: What the water's temperature explains.
        unexplained_change_mpa:
          type: [number, 'null']
          description: The measured change less that.
        change_tolerance_mpa:
          type: [number, 'null']
          description: From the thermometers, and 0.01 MPa for the gauge.
        is_leak_suspected:
          type: [boolean, 'null']
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        top_pressure_mpa:
          type: [number, 'null']
          description: At the highest point, in the achieved test if given.
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [allowed_working_pressure_mpa, build, change_tolerance_mpa, is_leak_suspected, label,
        method, pressure_change_mpa, test_pressure_mpa, test_stress_mpa, top_pressure_mpa, unexplained_change_mpa,
        version, warnings]
      description: 'The pressure of a hydrostatic test, what the test proves, and whether it shows a leak.


        Pressures are at the section''s lowest point. A figure that lacks its inputs is null.'
    SystemRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        years: {type: number, default: 1.0, minimum: 1.0e-06, maximum: 1000.0, description: The period.}
        system:
          description: A group of blocks, or one element.
          allOf:
          - {$ref: '#/components/schemas/Block'}
        series_formula:
          type: string
          default: product
          enum: [product, chain]
          description: chain approximates correlated parts.
      required: [system]
      additionalProperties: false
    BlockResult:
      type: object
      properties:
        path: {type: string, description: Where it is in the request.}
        name:
          type: [string, 'null']
        reliability: {type: number}
        failure_probability: {type: number}
      required: [failure_probability, name, path, reliability]
      description: The reliability of one block of the system on its own, over the whole period.
    SystemReliability:
      type: object
      properties:
        reliability: {type: number}
        failure_probability: {type: number}
        blocks:
          type: array
          items: {$ref: '#/components/schemas/BlockResult'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method:
          type: string
          enum: [product, chain]
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [blocks, build, failure_probability, label, method, reliability, version, warnings]
      description: The probability that a system, and each block in it, lasts the period.
    Subsystem:
      type: object
      properties:
        name: {type: string, maxLength: 200, pattern: '^[^\x00]*$', description: Your own name for it.}
        rate_per_year: {type: number, minimum: 0.0, maximum: 1000000.0, description: Its present failure
            rate.}
      additionalProperties: false
    AllocationRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        years: {type: number, default: 1.0, minimum: 1.0e-06, maximum: 1000.0, description: The period.}
        target: {type: number, minimum: 1.0e-06, maximum: 0.999999999999999, description: The whole system's
            reliability over the period.}
        elements:
          type: array
          minItems: 1
          maxItems: 1000
          description: Parts in series.
          items: {$ref: '#/components/schemas/Subsystem'}
        method:
          type: string
          default: weighted
          enum: [weighted, equal]
          description: By present rates, or the same for all.
      required: [elements, target]
      additionalProperties: false
    Share:
      type: object
      properties:
        name:
          type: [string, 'null']
        weight: {type: number}
        reliability: {type: number}
        failure_probability: {type: number}
        allowed_rate_per_year: {type: number}
        is_met:
          type: [boolean, 'null']
          description: By its present rate, if that was given.
      required: [allowed_rate_per_year, failure_probability, is_met, name, reliability, weight]
      description: The reliability and failure rate that one part must reach for the system's target.
    Allocation:
      type: object
      properties:
        elements:
          type: array
          items: {$ref: '#/components/schemas/Share'}
        allowed_rate_per_year: {type: number}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method:
          type: string
          enum: [weighted, equal]
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [allowed_rate_per_year, build, elements, label, method, version, warnings]
      description: A reliability target shared among parts in series, whose reliabilities multiply to
        it.
    TimedHistory:
      type: object
      properties:
        pressure:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Readings in time order; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        pressure_unit:
          type: string
          description: Gauge MPa by default. MPa, kPa, Pa, hPa, mbar, bar, psi, ksi, kgf/cm2, kgf/mm2,
            atm, or a gauge or absolute spelling such as psig or bara.
          examples: [MPa, barg, psia]
        temperature:
          type: array
          minItems: 1
          maxItems: 2000000
          description: One for each pressure; null is a gap.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        temperature_unit:
          type: string
          description: °C by default. C, F or K.
          examples: [C, F, K]
        stress_mpa:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Stress at the defect, in place of pressure.
          items:
            type: [number, 'null']
            minimum: -1.0e+30
            maximum: 1.0e+30
        weights:
          type: array
          minItems: 1
          maxItems: 2000000
          description: How long each reading stood, in any one unit.
          items: {type: number, minimum: 0.0, maximum: 1.0e+18}
        duration_days: {type: number, minimum: 0.0001, maximum: 40000.0, description: The time that the
            readings cover.}
      required: [duration_days]
      additionalProperties: false
    OverloadRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        from:
          type: string
          description: Take readings from this time on, inclusive.
          examples: ['2025-01-31T06:00:00Z']
        to:
          type: string
          description: Take readings before this time, exclusive.
          examples: ['2025-01-31T06:00:00Z']
        segment_id: {type: string, maxLength: 100, pattern: '^[^\x00]*$', description: 'A stored segment:
            its readings, and whatever else is not given.'}
        pipe: {description: The pipe's size and steel., $ref: '#/components/schemas/Pipe'}
        defect: {description: A metal-loss defect., $ref: '#/components/schemas/Defect'}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
        history: {description: Evenly spaced pressures or stresses., $ref: '#/components/schemas/TimedHistory'}
        years: {type: number, default: 1.0, minimum: 0.0001, maximum: 1000.0, description: The period
            ahead.}
      additionalProperties: false
    PredictiveOverload:
      type: object
      properties:
        failure_probability: {type: number}
        reliability_index:
          type: [number, 'null']
      required: [failure_probability, reliability_index]
      description: The probability of overload to decide on. It allows for few coupons and weaker steel.
    Overload:
      type: object
      properties:
        failure_probability: {type: number}
        failure_probability_open_tail: {type: number, description: With an unbounded lognormal strength.}
        reliability_index:
          type: [number, 'null']
        years: {type: number}
        mean_stress_mpa: {type: number}
        std_stress_mpa: {type: number}
        max_stress_mpa: {type: number}
        mean_upcrossings_per_year: {type: number, description: How often stress rises through its mean.}
        readings: {$ref: '#/components/schemas/ReadingCounts'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        predictive: {$ref: '#/components/schemas/PredictiveOverload'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, failure_probability, failure_probability_open_tail, label, max_stress_mpa, mean_stress_mpa,
        mean_upcrossings_per_year, method, predictive, readings, reliability_index, std_stress_mpa, version,
        warnings, years]
      description: 'The probability that stress passes strength at some time in the period.


        Loads are taken to go on as in the history.'
    LoadHistoriesRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        history: {description: The history whose spectrum to follow., $ref: '#/components/schemas/TimedPressure'}
        count: {type: integer, default: 1, minimum: 1, maximum: 1000, description: How many histories.}
        size: {type: integer, minimum: 2, maximum: 2000000, description: Readings in each; as many as
            were given by default.}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      required: [history]
      additionalProperties: false
    Correlation:
      type: object
      properties:
        lag_days:
          type: array
          items: {type: number}
        given:
          type: array
          items: {type: number}
        simulated:
          type: array
          items: {type: number}
      required: [given, lag_days, simulated]
      description: The autocorrelation, by lag, of the history given and of the synthetic ones.
    Spectrum:
      type: object
      properties:
        frequency_per_day:
          type: array
          items: {type: number}
        variance_share:
          type: array
          items: {type: number}
      required: [frequency_per_day, variance_share]
      description: 'The cumulative spectrum of the history: the share of its variance below each frequency.'
    LoadHistories:
      type: object
      properties:
        pressures_mpa:
          type: array
          description: One list for each history, a reading every step_days.
          items:
            type: array
            items: {type: number}
        step_days: {type: number}
        mean_mpa: {type: number}
        std_mpa: {type: number}
        correlation: {$ref: '#/components/schemas/Correlation'}
        spectrum: {$ref: '#/components/schemas/Spectrum'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        seed: {type: integer}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, correlation, label, mean_mpa, method, pressures_mpa, seed, spectrum, std_mpa,
        step_days, version, warnings]
      description: Synthetic Gaussian pressure histories, with the mean, scatter and spectrum of a given
        one.
    PlanRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        variables:
          description: Independent inputs by name. Their order sets the order of the runs.
          type: object
          additionalProperties:
            description: A variable.
            oneOf:
            - {type: number, minimum: -1000000000000000.0, maximum: 1000000000000000.0}
            - {$ref: '#/components/schemas/RandomInput'}
        nodes: {type: integer, default: 3, minimum: 2, maximum: 9, description: For each random variable.}
      required: [variables]
      additionalProperties: false
    Run:
      type: object
      properties:
        values:
          type: object
          additionalProperties: {type: number}
        weight: {type: number}
      required: [values, weight]
      description: 'One run to make of your own model: the value of each variable, and the run''s weight.'
    Plan:
      type: object
      properties:
        points:
          type: array
          items: {$ref: '#/components/schemas/Run'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, label, method, points, version, warnings]
      description: 'The runs to make of your own model, in the order in which to send their outputs.


        Each variable''s lowest node comes first, and the last variable varies fastest.'
    ResultsRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        variables:
          description: Independent inputs by name. Their order sets the order of the runs.
          type: object
          additionalProperties:
            description: A variable.
            oneOf:
            - {type: number, minimum: -1000000000000000.0, maximum: 1000000000000000.0}
            - {$ref: '#/components/schemas/RandomInput'}
        nodes: {type: integer, default: 3, minimum: 2, maximum: 9, description: For each random variable.}
        outputs:
          type: array
          minItems: 1
          maxItems: 10000
          description: Your model's result for each run, in the plan's order.
          items: {type: number, minimum: -1.0e+30, maximum: 1.0e+30}
        limit: {type: number, minimum: -1.0e+30, maximum: 1.0e+30, description: The output at which it
            fails.}
        fails:
          type: string
          default: above
          enum: [above, below]
          description: On which side of the limit.
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      required: [outputs, variables]
      additionalProperties: false
    RunSummary:
      type: object
      properties:
        mean: {type: number}
        std: {type: number}
        skewness:
          type: [number, 'null']
          description: Null with under three nodes.
        excess_kurtosis:
          type: [number, 'null']
        failure_probability:
          type: [number, 'null']
          description: By the polynomial through all the outputs.
        standard_error:
          type: [number, 'null']
        failure_probability_normal:
          type: [number, 'null']
          description: By a normal distribution of this mean and std.
        failure_probability_at_nodes:
          type: [number, 'null']
          description: The weight of the runs that passed it.
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        seed: {type: integer}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, excess_kurtosis, failure_probability, failure_probability_at_nodes, failure_probability_normal,
        label, mean, method, seed, skewness, standard_error, std, version, warnings]
      description: 'The moments of your model''s output, and the probability that it passes the limit.


        The probabilities are null if no limit was given.'
    DensityRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        values:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Numbers in any one unit, in the order they were measured.
          items: {type: number, minimum: -1.0e+30, maximum: 1.0e+30}
        lower: {type: number, minimum: -1.0e+30, maximum: 1.0e+30, description: 'No value can lie below
            this, such as 0.'}
      required: [values]
      additionalProperties: false
    Density:
      type: object
      properties:
        bandwidth: {type: number, description: In the values' unit. Zero means the empirical distribution.}
        count: {type: integer}
        density: {$ref: '#/components/schemas/Curve'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [bandwidth, build, count, density, label, method, version, warnings]
      description: 'A smooth distribution fitted to the values sent, by Gaussian kernels.


        The bandwidth is that of the greatest leave-one-out likelihood.'
    SampleRequest:
      type: object
      properties:
        label: {type: string, maxLength: 500, pattern: '^[^\x00]*$', description: Your own note on this
            request. The reply repeats it.}
        strength: {description: 'Yield strength: samples, moments or a normative value.', $ref: '#/components/schemas/Strength'}
        values:
          type: array
          minItems: 1
          maxItems: 2000000
          description: Any numbers, in place of strength.
          items: {type: number, minimum: -1.0e+30, maximum: 1.0e+30}
        size: {type: integer, minimum: 1, maximum: 1000000, description: How many values to draw.}
        seed: {type: integer, default: 0, minimum: 0, maximum: 9007199254740991, description: 'Fixes the
            random draws: the same seed gives the same reply.'}
      required: [size]
      additionalProperties: false
    Sample:
      type: object
      properties:
        values:
          type: array
          description: In MPa for a strength, otherwise in the unit of the values sent.
          items: {type: number}
        law: {type: string}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Caution'}
        seed: {type: integer}
        method: {type: string}
        label:
          type: [string, 'null']
          description: The request's label, or the segment's name.
        version: {type: string, description: The version of pipemargin that computed this.}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, label, law, method, seed, values, version, warnings]
      description: Synthetic values, drawn at random from a fitted distribution.
    Status:
      type: object
      properties:
        status: {type: string}
        version: {type: string}
        build: {type: string, description: A digest of pipemargin's source code. It changes with every
            upgrade.}
      required: [build, status, version]
      description: A sign that the service is up, with the version and the build that it runs.
  responses:
    Refusal:
      description: 'Refused: 400 unreadable, 401 no key, 403 not allowed, 404 not found, 409 conflict,
        412 changed meanwhile, 413 too large, 415 wrong type, 422 invalid, 503 database away.'
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  securitySchemes:
    key: {type: http, scheme: bearer, description: Needed once any key has been made.}
