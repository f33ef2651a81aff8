/* The rows of ga_parse_poses. A first scan holds one row at a time. A join scans its inner table
 * once for each outer row, so later scans keep the rows, and search them by time or by line. */
#include "tables.h"

static bool keep_next_pose(work *w, cursor *c) {
  kept_poses *kept = &c->kept;
  if (kept->count == kept->capacity) {
    const size_t capacity = 2 * kept->capacity + 64;
    kept->rows = work_resize(w, kept->rows, capacity, sizeof *kept->rows);
    kept->capacity = capacity;
    c->before_rows = work_here(w);
  }
  pose_row *next = kept->rows + kept->count;
  kept->is_complete = !next_pose(w, c->in.call.out->poses, next);
  if (kept->is_complete)
    return false;
  kept->is_out_of_order |= kept->count && next->time < next[-1].time;
  kept->count++;
  return true;
}

/* Both of these only change from false to true, or from true to false, along the kept rows. */
static bool is_too_early(const cursor *c, const pose_row *pose) {
  return (double)pose->line < c->wanted[LINE_COLUMN].least ||
         (!c->kept.is_out_of_order && pose->time < c->wanted[TIME_COLUMN].least);
}

static bool is_too_late(const cursor *c, const pose_row *pose) {
  return (double)pose->line > c->wanted[LINE_COLUMN].most ||
         (c->kept.is_complete && !c->kept.is_out_of_order &&
          pose->time > c->wanted[TIME_COLUMN].most);
}

static size_t first_wanted(const cursor *c) {
  size_t low = 0, high = c->kept.count;
  while (low < high) {
    const size_t middle = low + (high - low) / 2;
    if (is_too_early(c, c->kept.rows + middle))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

bool next_pose_row(work *w, cursor *c) {
  if (!c->is_repeated)
    return next_pose(w, c->in.call.out->poses, &c->pose);
  const bounds time = c->wanted[TIME_COLUMN];
  for (c->row = c->row ? c->row : first_wanted(c);; c->row++) {
    if (c->row == c->kept.count && (c->kept.is_complete || !keep_next_pose(w, c)))
      return false;
    const pose_row *pose = c->kept.rows + c->row;
    if (is_too_late(c, pose))
      return false;
    if (pose->time >= time.least && pose->time <= time.most) {
      c->pose = *pose;
      return true;
    }
  }
}

void pose_column(work *w, cursor *c) {
  const ga_algebra algebra = c->in.call.algebra;
  if (c->wanted_column == MOTOR_COLUMN) {
    call motor = {.operation = &operations[OP_from_pose],
                  .algebra = algebra,
                  .count = 1,
                  .in = {{.array = {pose_length(model_of(algebra)), 1, false, c->pose.pose}}}};
    call_run(w, &motor);
    result_multivector(w, c->in.context, motor.out->mv);
  } else if (c->wanted_column == LINE_COLUMN) {
    sqlite3_result_int64(c->in.context, (sqlite3_int64)c->pose.line);
  } else if (c->pose.is_time_whole) {
    sqlite3_result_int64(c->in.context, c->pose.whole_time);
  } else {
    sqlite3_result_double(c->in.context, c->pose.time);
  }
}
