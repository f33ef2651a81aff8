/* Runs one chunk of columns: directly while its shape allows, and otherwise a tile at a time. This
 * folder is compiled once for each instruction set, with its LANES, KERNEL_SET and KERNEL_NAME. */
#include "kernels/arrays.h"
#include "kernels/tile.h"

typedef struct kernel_form {
  tile_kernel *run;
  int multivectors, numbers; /* the operands, in this order */
  bool gives_numbers;
} kernel_form;

static kernel_form form_of(kernel which) {
  if (which <= KERNEL_SUB)
    return (kernel_form){map_kernel, which >= KERNEL_ADD ? 2 : 1, 0, false};
  if (which <= KERNEL_NORMALIZE)
    return (kernel_form){size_kernel,
                         which == KERNEL_SCALAR_PRODUCT || which == KERNEL_DISTANCE ? 2 : 1, 0,
                         which != KERNEL_NORMALIZE};
  if (which <= KERNEL_REGRESSIVE)
    return (kernel_form){product_kernel, 2, 0, false};
  static const kernel_form others[KERNEL_COUNT] = {
      [KERNEL_INV] = {inverse_kernel, 1, 0, false},
      [KERNEL_LDIV] = {division_kernel, 2, 0, false},
      [KERNEL_RDIV] = {division_kernel, 2, 0, false},
      [KERNEL_RESOLVENT] = {division_kernel, 1, 1, false},
      [KERNEL_CHARPOLY] = {polynomial_kernel, 1, 0, true},
      [KERNEL_DET] = {polynomial_kernel, 1, 0, true},
      [KERNEL_POW] = {power_kernel, 1, 1, false},
      [KERNEL_APPLY] = {sandwich_kernel, 2, 0, false},
      [KERNEL_SANDWICH] = {sandwich_kernel, 2, 0, false},
      [KERNEL_NEAREST_VERSOR] = {nearest_versor_kernel, 1, 0, false},
      [KERNEL_POINT] = {pose_kernel, 0, 1, false},
      [KERNEL_COORDINATES] = {pose_kernel, 1, 0, true},
      [KERNEL_FROM_POSE] = {pose_kernel, 0, 1, false},
      [KERNEL_TO_POSE] = {pose_kernel, 1, 0, true},
      [KERNEL_MOVE] = {pose_kernel, 1, 1, true},
      [KERNEL_ANGLE] = {pose_kernel, 1, 0, true},
      [KERNEL_INTERPOLATE] = {interpolation_kernel, 2, 1, false}};
  return others[which].run ? others[which] : (kernel_form){function_kernel, 1, 0, false};
}

/* Direct code stops within a tile, which is then done whole. So the columns that each path takes
 * do not depend on the width of the vectors. */
static size_t run_direct(direct_kernel *direct, const kernel_job *job, size_t first) {
  const size_t end = direct(job, first);
  return job->count == 1 ? end : end - end % TILE_COLUMNS;
}

static __attribute__((noinline)) size_t run_tiles(const kernel_job *job, direct_kernel *direct,
                                                  size_t first, uint16_t *declined) {
  row small[KERNEL_SCRATCH_BYTES(LAYOUT_VECTORS) / sizeof(row)];
  tiling state = with_algebra((tiling){.job = job,
                                       .vectors = job->count <= LANES ? 1 : ROW_VECTORS,
                                       .free = job->scratch ? job->scratch : small},
                              job->algebra, job->plan),
         *c = &state;
  const kernel_form form = form_of(job->kernel);
  const int operands = form.multivectors + form.numbers;
  repeated_map map = {.reach = (blade_set *)c->free};
  map.entries = (double *)(map.reach + c->blades);
  c->free += (c->blades * (c->blades + SET_WORDS) + TILE_COLUMNS - 1) / TILE_COLUMNS;
  if (!job->in->stride && job->count >= KERNEL_REPEATS_LEAST)
    c->repeated = &map;
  tile in[3] = {0}, x = new_tile(c);
  columns finite[3];
  size_t failures = 0;
  for (int i = 0; i < operands; i++)
    in[i] = new_tile(c);
  for (bool is_first = true; first < job->count; is_first = false) {
    const int count = job->count - first < TILE_COLUMNS ? (int)(job->count - first) : TILE_COLUMNS;
    const columns all = (1u << count) - 1;
    columns done = all;
    for (int i = 0; i < operands; i++) {
      if (is_first || job->in[i].stride)
        finite[i] = load_tile(c, in + i, job->in + i, i < form.multivectors, first, count);
      done &= finite[i];
    }
    if (done)
      done = c->is_conformal && job->may_dilate
                 ? run_dilated(c, form.run, in, form.multivectors, form.gives_numbers, &x, done)
                 : form.run(c, job->kernel, in, &x, done);
    if (done)
      done &= store_tile(c, &x, &job->out, !form.gives_numbers, first, count);
    for (columns rest = all & ~done; rest; rest &= rest - 1)
      declined[failures++] = (uint16_t)(first + (size_t)__builtin_ctz(rest));
    first += (size_t)count;
    if (direct && first < job->count) {
      const size_t end = run_direct(direct, job, first);
      direct = end > first || done != all ? direct : NULL; /* the shape is another */
      first = end;
    }
  }
  return failures;
}

/* The column fills every lane, and each lane stores the same result. */
static bool run_lone_shape(const kernel_job *job) {
  direct_kernel *const direct = shape_kernel_of(job);
  if (!direct)
    return false;
  kernel_job repeated = *job;
  repeated.count = LANES;
  repeated.in[0].stride = repeated.in[1].stride = repeated.in[2].stride = repeated.out.stride = 0;
  return direct(&repeated, 0);
}

static size_t run(const kernel_job *job, uint16_t *declined) {
  direct_kernel *direct = job->kernel <= KERNEL_SUB ? dense_map_of(job) : dense_kernel_of(job);
  if (!direct && job->count == 1 && run_lone_shape(job))
    return 0;
  if (!direct && job->count >= TILE_COLUMNS)
    direct = shape_kernel_of(job);
  const size_t first = direct ? run_direct(direct, job, 0) : 0;
  return first < job->count ? run_tiles(job, direct, first, declined) : 0;
}

const kernel_set KERNEL_SET = {
    KERNEL_NAME,    run,         array_largest, array_census, array_sum_of_squares, array_hadamard,
    array_xor_rows, array_invert};
