/* The main job as a user of Eigen would write it for one size of matrix, with no check. */
#include "peers.h"

#include <Eigen/Dense>

namespace {

/* The scaled Denman-Beavers iteration. */
template <class Matrix> Matrix root_of(const Matrix &a) {
  Matrix y = a, z = Matrix::Identity(a.rows(), a.cols()), z_inverse = z;
  for (int step = 0; step < 30; step++) {
    const Matrix y_inverse = y.inverse();
    if (step)
      z_inverse = z.inverse();
    const double scale =
        std::sqrt(std::sqrt(y_inverse.norm() * z_inverse.norm() / (y.norm() * z.norm())));
    const Matrix next = 0.5 * scale * y + 0.5 / scale * z_inverse;
    const bool is_done = (next - y).squaredNorm() < 1e-16 * next.squaredNorm();
    z = 0.5 * scale * z + 0.5 / scale * y_inverse;
    y = next;
    if (is_done)
      break;
  }
  return y;
}

/* The sum of coef(k) a^k for k < 12, by Paterson and Stockmeyer's rule. */
template <class Matrix, class Coef> Matrix series(const Matrix &a, Coef coef) {
  const Matrix one = Matrix::Identity(a.rows(), a.cols()), square = a * a, cube = square * a;
  Matrix sum = coef(9) * one + coef(10) * a + coef(11) * square;
  for (int k = 6; k >= 0; k -= 3)
    sum = Matrix(sum * cube) + coef(k) * one + coef(k + 1) * a + coef(k + 2) * square;
  return sum;
}

template <class Matrix> Matrix exp_of(const Matrix &a) {
  static const double factorials[] = {1,   1,    2,     6,      24,      120,
                                      720, 5040, 40320, 362880, 3628800, 39916800};
  const int halvings = std::max(0, std::ilogb(a.norm() / std::sqrt(a.rows())) + 4);
  Matrix x = series<Matrix>(a * std::ldexp(1, -halvings), [](int k) { return 1 / factorials[k]; });
  for (int step = 0; step < halvings; step++)
    x = x * x;
  return x;
}

template <class Matrix> Matrix log_of(Matrix a) {
  const Matrix one = Matrix::Identity(a.rows(), a.cols());
  int roots = 0;
  for (; roots < 20 && (a - one).norm() > 0.25 * std::sqrt(a.rows()); roots++)
    a = root_of(a);
  const Matrix z = (a - one) * (a + one).inverse();
  return std::ldexp(2, roots) * z * series<Matrix>(z * z, [](int k) { return 1.0 / (2 * k + 1); });
}

/* Newton's identities on the traces of powers, which need only half of the powers. */
template <class Matrix> void polynomial_of(const Matrix &a, typename Matrix::Scalar *c) {
  const int size = static_cast<int>(a.rows());
  typename Matrix::Scalar traces[BY_HAND_POLYNOMIAL_MOST + 1];
  Matrix power = a;
  traces[1] = a.trace();
  for (int k = 2; k <= size; k += 2) {
    traces[k] = power.cwiseProduct(power.transpose()).sum();
    if (k == size)
      break;
    const Matrix next = power * a;
    traces[k + 1] = next.cwiseProduct(power.transpose()).sum();
    power = next;
  }
  for (int k = 1; k <= size; k++) {
    c[k - 1] = traces[k];
    for (int i = 1; i < k; i++)
      c[k - 1] += c[i - 1] * traces[k - i];
    c[k - 1] /= -k;
  }
}

template <class Number, int Size> void run_sized(const by_hand_job &job) {
  using Matrix = Eigen::Matrix<Number, Size, Size>;
  const size_t entries = static_cast<size_t>(job.size) * job.size;
  for (size_t i = 0; i < job.count; i++) {
    const Matrix a = Eigen::Map<const Matrix>(
        reinterpret_cast<const Number *>(job.in) + i * entries, job.size, job.size);
    Number *out = reinterpret_cast<Number *>(job.out) + i * entries;
    Eigen::Map<Matrix> x(out, job.size, job.size);
    if (job.which == PRODUCT)
      x.noalias() = a * a;
    else if (job.which == INVERSE)
      x = a.inverse();
    else if (job.which == POLYNOMIAL)
      polynomial_of(a, out);
    else
      x = job.which == ROOT ? root_of(a) : job.which == EXP ? exp_of(a) : log_of(a);
  }
}

template <class Number> void run_over(const by_hand_job &job) {
  (job.size == 2   ? run_sized<Number, 2>
   : job.size == 4 ? run_sized<Number, 4>
   : job.size == 8 ? run_sized<Number, 8>
                   : run_sized<Number, Eigen::Dynamic>)(job);
}

} // namespace

void eigen_by_hand(void *context) {
  const by_hand_job &job = *static_cast<const by_hand_job *>(context);
  job.is_complex ? run_over<std::complex<double>>(job) : run_over<double>(job);
}
