// Eigen and Ceres behind a C interface, so that the benchmarks call them on the very same arrays as the product.
// Matrices are row-major, quaternions w x y z, axis-angle x y z angle, Euler angles intrinsic z y x.
#include <ceres/rotation.h>

#include <Eigen/Dense>
#include <cstdint>
#include <cstring>
#include <utility>

namespace {

using Matrix = Eigen::Matrix<double, 3, 3, Eigen::RowMajor>;
using In = Eigen::Map<const Matrix>;
using Out = Eigen::Map<Matrix>;
using Eigen::AngleAxisd;
using Eigen::Quaterniond;
using Eigen::Vector3d;

void Store(const AngleAxisd& turn, double* out) {
  Vector3d::Map(out) = turn.axis();
  out[3] = turn.angle();
}

Quaterniond Turn(const double* q) { return {q[0], q[1], q[2], q[3]}; }

// Gives the step to each position and quaternion from the one before, in that one's axes. Eigen requires unit
// quaternions to turn a vector, so each is normalised once, as the product does.
class Steps {
 public:
  explicit Steps(const double* first) : position_(first), back_(Turn(first + 3).normalized().conjugate()) {}

  std::pair<Vector3d, AngleAxisd> To(const double* pose) {
    const Vector3d position(pose);
    const Quaterniond turn = Turn(pose + 3).normalized();
    const std::pair<Vector3d, AngleAxisd> step{back_ * (position - position_), AngleAxisd(back_ * turn)};
    position_ = position;
    back_ = turn.conjugate();
    return step;
  }

 private:
  Vector3d position_;
  Quaterniond back_;
};

}  // namespace

// Defines a loop over n samples, whose body sees one sample as `in` and its result as `out`.
#define PEER(name, in_width, out_width)                                                  \
  static inline void name##_one(const double* __restrict in, double* __restrict out);    \
  extern "C" void name(const double* __restrict in, double* __restrict out, int n) {     \
    for (long i = 0; i < n; ++i) name##_one(in + i * (in_width), out + i * (out_width)); \
  }                                                                                      \
  static inline void name##_one(const double* __restrict in, double* __restrict out)

PEER(eigen_axis_angle, 9, 4) { Store(AngleAxisd(In(in)), out); }

PEER(eigen_svd_axis_angle, 9, 4) {
  const Eigen::JacobiSVD<Eigen::Matrix3d> svd(In(in), Eigen::ComputeFullU | Eigen::ComputeFullV);
  const Eigen::Matrix3d nearest = svd.matrixU() * svd.matrixV().transpose();
  Store(AngleAxisd(nearest), out);
}

PEER(ceres_rotation_vector, 9, 3) { ceres::RotationMatrixToAngleAxis(ceres::RowMajorAdapter3x3(in), out); }

PEER(eigen_to_quaternion, 9, 4) {
  const Quaterniond q{In(in)};
  out[0] = q.w();
  Vector3d::Map(out + 1) = q.vec();
}

// Eigen's documentation requires a normalised quaternion here, and the product normalises too.
PEER(eigen_from_quaternion, 4, 9) {
  Out{out} = Quaterniond(in[0], in[1], in[2], in[3]).normalized().toRotationMatrix();
}

PEER(eigen_to_rotation_vector, 9, 3) {
  const AngleAxisd turn{In(in)};
  Vector3d::Map(out) = turn.axis() * turn.angle();
}

PEER(eigen_from_rotation_vector, 3, 9) {
  const Vector3d v = Vector3d::Map(in);
  const double angle = v.norm();
  Out{out} = AngleAxisd(angle, angle > 0 ? Vector3d(v / angle) : Vector3d::UnitX()).toRotationMatrix();
}

PEER(eigen_to_euler, 9, 3) { Vector3d::Map(out) = In(in).eulerAngles(2, 1, 0); }

PEER(eigen_from_euler, 3, 9) {
  Out{out} = (AngleAxisd(in[0], Vector3d::UnitZ()) * AngleAxisd(in[1], Vector3d::UnitY()) *
              AngleAxisd(in[2], Vector3d::UnitX()))
                 .toRotationMatrix();
}

// As PEER, but each sample is a call of its own, as in a control loop: not inlined, and so not vectorised across samples.
#define ONE_AT_A_TIME(name, in_width, out_width)                                                        \
  __attribute__((noinline)) static void name##_call(const double* __restrict in, double* __restrict out); \
  PEER(name, in_width, out_width) { name##_call(in, out); }                                             \
  static void name##_call(const double* __restrict in, double* __restrict out)

ONE_AT_A_TIME(eigen_one_axis_angle, 9, 4) { Store(AngleAxisd(In(in)), out); }

// These two get unit quaternions, so they do not normalise.
ONE_AT_A_TIME(eigen_one_to_matrix, 4, 9) { Out{out} = Quaterniond(in[0], in[1], in[2], in[3]).toRotationMatrix(); }

ONE_AT_A_TIME(eigen_one_rotate, 7, 3) {
  Vector3d::Map(out) = Quaterniond(in[0], in[1], in[2], in[3]) * Vector3d::Map(in + 4);
}

// 4x4 poses to position and rotation vector. A base and a tool come before the n samples.
extern "C" void eigen_pose(const double* __restrict in, double* __restrict out, int n) {
  const auto pose = [in](long i) {
    return Eigen::Isometry3d(Eigen::Map<const Eigen::Matrix<double, 4, 4, Eigen::RowMajor>>(in + 16 * i));
  };
  const Eigen::Isometry3d base = pose(0), tool = pose(1);
  for (long i = 0; i < n; ++i) {
    const Eigen::Isometry3d moved = base * pose(i + 2) * tool;
    const AngleAxisd turn(moved.linear());
    Vector3d::Map(out + 6 * i) = moved.translation();
    Vector3d::Map(out + 6 * i + 3) = turn.axis() * turn.angle();
  }
}

// Motion in body axes. The first result of each is left as it is.

// Quaternions to their steps as quaternions.
extern "C" void eigen_quaternion_steps(const double* __restrict in, double* __restrict out, int n) {
  for (long i = 1; i < n; ++i) {
    const Quaterniond step = (Turn(in + 4 * (i - 1)).conjugate() * Turn(in + 4 * i)).normalized();
    out[4 * i] = step.w();
    Vector3d::Map(out + 4 * i + 1) = step.vec();
  }
}

// Positions with quaternions to their steps as positions with rotation vectors.
extern "C" void eigen_steps(const double* __restrict in, double* __restrict out, int n) {
  Steps steps(in);
  for (long i = 1; i < n; ++i) {
    const auto [shift, turn] = steps.To(in + 7 * i);
    Vector3d::Map(out + 6 * i) = shift;
    Vector3d::Map(out + 6 * i + 3) = turn.axis() * turn.angle();
  }
}

// The same to twists. The n times, as 64-bit nanoseconds, come after the samples.
extern "C" void eigen_velocities(const double* __restrict in, double* __restrict out, int n) {
  Steps steps(in);
  for (long i = 1; i < n; ++i) {
    std::int64_t times[2];
    std::memcpy(times, in + 7 * n + i - 1, sizeof times);
    const double rate = 1e9 / static_cast<double>(times[1] - times[0]);
    const auto [d, turn] = steps.To(in + 7 * i);
    const Vector3d u = turn.axis();
    const double half = turn.angle() / 2, k = half < 1e-9 ? 1 : half / std::tan(half);
    Vector3d::Map(out + 6 * i) = (k * d + (1 - k) * u.dot(d) * u - half * u.cross(d)) * rate;
    Vector3d::Map(out + 6 * i + 3) = u * (turn.angle() * rate);
  }
}
