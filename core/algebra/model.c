#include "algebra/model.h"

const char *quaternion_hint(ga_algebra a) {
  return algebra_equal(a, (ga_algebra){2, 0, 3})
             ? "; to rotate by a quaternion, make it a rotor with ga_from_pose in Cl(3,0)"
             : "";
}

model require_model(work *w, ga_algebra a) {
  const model m = model_of(a);
  if (m.kind == NO_MODEL)
    work_fail(w, GA_ALGEBRA,
              "%s is no model of space; those are Cl(d,0), Cl(d,0,1) and Cl(d+1,1)%s",
              algebra_name_of(a).text, quaternion_hint(a));
  return m;
}

model require_pose_model(work *w, ga_algebra a) {
  const model m = require_model(w, a);
  if (m.d != 2 && m.d != 3)
    work_fail(w, GA_ALGEBRA, "a pose is in 2 or 3 dimensions, and %s models %u",
              algebra_name_of(a).text, m.d);
  return m;
}

size_t transform_side(work *w, ga_algebra a, bool is_homogeneous) {
  return is_homogeneous || (a.null && !algebra_is_extended(a)) ? require_model(w, a).d + 1 : a.n;
}
