-- Robot poses as PGA motors. The table `raw` holds the text that .import left.
-- A position and a quaternion make the motor (translator) * (rotor).
CREATE TABLE poses (
  t REAL UNIQUE,
  motor BLOB,
  surplus CONSTRAINT "a row has too many cells: quote decimal commas, or separate with semicolons"
    CHECK (coalesce(trim(surplus), '') = ''),
  CONSTRAINT "a row has an empty cell" CHECK (t IS NOT NULL AND motor IS NOT NULL));

INSERT INTO poses
SELECT ga_coef(ga_make('0,0', time), '1'),
       ga_mul(ga_sub(1, ga_mul('e0/2', ga_vector('pga3', 0, x, y, z))),
              ga_normalize(ga_add(ga_make('pga3', qw, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                                  ga_mul('-e123', ga_vector('pga3', 0, qx, qy, qz))))),
       surplus
FROM raw;

-- The relative motion takes each pose to the next, and its root goes half way.
CREATE VIEW steps AS
SELECT t, motor, before, ga_ldiv(coalesce(before, 1), motor) AS step
FROM (SELECT t, motor, lag(motor) OVER (ORDER BY t) AS before FROM poses);

-- e123 is the origin; a point's dual holds its coordinates.
CREATE VIEW report AS
SELECT t, step, ga_dual(ga_apply(ga_mul(before, ga_sqrt(step)), 'e123')) AS midpoint,
       ga_distance(ga_product(step) OVER (ORDER BY t), motor) AS drift
FROM steps;

.mode column
.headers on
SELECT t,
       round(2 * degrees(acos(min(1, abs(ga_coef(step, '1'))))), 3) AS turn,
       round(ga_coef(midpoint, 'e1') / ga_coef(midpoint, 'e0'), 6) + 0.0 AS mid_x,
       round(ga_coef(midpoint, 'e2') / ga_coef(midpoint, 'e0'), 6) + 0.0 AS mid_y,
       round(ga_coef(midpoint, 'e3') / ga_coef(midpoint, 'e0'), 6) + 0.0 AS mid_z,
       drift < 1e-12 AS running_product_is_pose
FROM report;
