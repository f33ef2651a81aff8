/* The Fortran BLAS and LAPACK routines in use. The trailing sizes are the lengths of the character
 * arguments. A complex array is passed as void, since it is held as doubles or as complex. */
#ifndef GA_LAPACK_H
#define GA_LAPACK_H

#include <stddef.h>

typedef const int *in_int;

typedef void gemm_routine(const char *, const char *, in_int m, in_int n, in_int k,
                          const void *alpha, const void *a, in_int lda, const void *b, in_int ldb,
                          const void *beta, void *c, in_int ldc, size_t, size_t);
typedef void getrf_routine(in_int m, in_int n, void *a, in_int lda, int *pivots, int *info);
typedef void getri_routine(in_int n, void *a, in_int lda, const int *pivots, void *work,
                           in_int lwork, int *info);
typedef void getrs_routine(const char *, in_int n, in_int columns, const void *a, in_int lda,
                           const int *pivots, void *b, in_int ldb, int *info, size_t);
typedef void gecon_routine(const char *, in_int n, const void *a, in_int lda, const double *norm,
                           double *rcond, void *work, void *more_work, int *info, size_t);
typedef void hessenberg_routine(in_int n, in_int low, in_int high, void *a, in_int lda, void *tau,
                                void *work, in_int lwork, int *info);
void ilaver_(int *major, int *minor, int *patch);
gemm_routine dgemm_, zgemm_;
getrf_routine dgetrf_, zgetrf_;
getri_routine dgetri_, zgetri_;
getrs_routine dgetrs_, zgetrs_;
gecon_routine dgecon_, zgecon_;
hessenberg_routine dgehrd_, zgehrd_, dorghr_, zunghr_;

void dhseqr_(const char *job, const char *vectors, in_int n, in_int low, in_int high, double *h,
             in_int ldh, double *re, double *im, double *z, in_int ldz, void *work, in_int lwork,
             int *info, size_t, size_t);
void zhseqr_(const char *job, const char *vectors, in_int n, in_int low, in_int high, void *h,
             in_int ldh, void *values, void *z, in_int ldz, void *work, in_int lwork, int *info,
             size_t, size_t);
void zgesvd_(const char *, const char *, in_int m, in_int n, void *a, in_int lda, double *s,
             void *u, in_int ldu, void *vh, in_int ldvh, void *work, in_int lwork, double *rwork,
             int *info, size_t, size_t);
void ztrsyl_(const char *, const char *, in_int sign, in_int m, in_int n, const void *a, in_int lda,
             const void *b, in_int ldb, void *c, in_int ldc, double *scale, int *info, size_t,
             size_t);
void ztrexc_(const char *, in_int n, void *t, in_int ldt, void *q, in_int ldq, in_int from,
             in_int to, int *info, size_t);
void dgesdd_(const char *job, in_int m, in_int n, void *a, in_int lda, double *s, void *u,
             in_int ldu, void *vh, in_int ldvh, void *work, in_int lwork, int *iwork, int *info,
             size_t);
void zgesdd_(const char *job, in_int m, in_int n, void *a, in_int lda, double *s, void *u,
             in_int ldu, void *vh, in_int ldvh, void *work, in_int lwork, double *rwork, int *iwork,
             int *info, size_t);
void ztrtri_(const char *, const char *, in_int n, void *a, in_int lda, int *info, size_t, size_t);
void ztrmm_(const char *, const char *, const char *, const char *, in_int m, in_int n,
            const void *alpha, const void *a, in_int lda, void *b, in_int ldb, size_t, size_t,
            size_t, size_t);
void zgemv_(const char *, in_int m, in_int n, const void *alpha, const void *a, in_int lda,
            const void *x, in_int x_step, const void *beta, void *y, in_int y_step, size_t);
void zaxpy_(in_int n, const void *alpha, const void *x, in_int x_step, void *y, in_int y_step);
void ztrsv_(const char *, const char *, const char *, in_int n, const void *a, in_int lda, void *x,
            in_int step, size_t, size_t, size_t);

#endif
