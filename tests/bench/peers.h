/* Eigen and GLM in double precision, on PEER_COUNT packed values that they make themselves. */
#ifndef PEERS_H
#define PEERS_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { PEER_COUNT = 1024 };

typedef void peer(void *unused);
void peers_begin(void);
peer glm_product, glm_move, glm_inverse, eigen_isometry, eigen_exp, eigen_log, eigen_slerp,
    eigen_inverse_3, eigen_inverse_4, eigen_inverse_5;

typedef enum task { INVERSE, ROOT, EXP, LOG, POLYNOMIAL, PRODUCT } task;

/* Above the first, Eigen never beats LAPACK. Above the second, traces keep no small coefficient. */
enum { BY_HAND_SIZE_MOST = 64, BY_HAND_POLYNOMIAL_MOST = 16 };

typedef struct by_hand_job {
  task which;
  int size;
  bool is_complex;
  size_t count; /* of matrices */
  const double *in;
  double *out;
} by_hand_job;

peer eigen_by_hand; /* takes a by_hand_job */

#ifdef __cplusplus
}
#endif

#endif
