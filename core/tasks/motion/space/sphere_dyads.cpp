#include "core/tasks/motion/space/sphere_dyads.h"

#include "core/math/geometry/cubic_curve.h"
#include "core/math/optimise/least_squares.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/planar/fitted_dyads.h"

namespace lw {

namespace {

Vec3 vector_of(const Homogeneous<3>& point) {
    return {point[0], point[1], point[2]};
}

Homogeneous<3> point_of(const Vec3& vector) {
    return {vector.x, vector.y, vector.z};
}

AxisPair pair_of(const BilinearRoot<3>& root) {
    return {vector_of(root.a), vector_of(root.x)};
}

std::vector<BilinearForm<3>> forms_of(std::span<const Pose3> poses) {
    std::vector<BilinearForm<3>> forms;
    const Rotation3 first = poses.front().rotation.inverse();
    for (const Pose3& pose : poses.subspan(1)) {
        const Rotation3 rows = pose.rotation.inverse();
        forms.push_back({point_of(rows.x - first.x), point_of(rows.y - first.y), point_of(rows.z - first.z)});
    }
    return forms;
}

/// One attitude's equation puts the other axis at a right angle to this.
Vec3 partner_normal(std::span<const Pose3> poses, std::size_t pose, DyadEnd given, const Vec3& axis) {
    const Rotation3& first = poses.front().rotation;
    const Rotation3& later = poses[pose].rotation;
    return given == DyadEnd::Moving ? later(axis) - first(axis)
                                    : later.inverse()(axis) - first.inverse()(axis);
}

std::optional<Vec3> common_axis(std::span<const Pose3> poses) {
    Vec3 widest;
    for (const Pose3& pose : poses) {
        const Vec3 turn = rotation_vector(pose.rotation * poses.front().rotation.inverse());
        widest = norm(turn) > norm(widest) ? turn : widest;
    }
    const Vec3 in_body = poses.front().rotation.inverse()(unit(widest));
    const bool kept = std::all_of(poses.begin(), poses.end(), [&](const Pose3& pose) {
        return distance(pose.rotation(in_body), unit(widest)) <=
               5 * tolerance::table * norm(widest) + tolerance::same;
    });
    return kept ? std::optional(unit(widest)) : std::nullopt;
}

void add_if_new(std::vector<AxisPair>& pairs, const AxisPair& pair, double apart) {
    if (std::none_of(pairs.rbegin(), pairs.rend(),
                     [&](const AxisPair& other) { return gap_between(pair, other) < apart; })) {
        pairs.push_back(pair);
    }
}

void angle_departures(const AxisPair& pair, std::span<const Pose3> poses, std::span<const double> weights,
                      std::span<double> departures) {
    double mean = 0;
    double total = tolerance::rank;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        departures[i] = angle_between(pair.fixed, poses[i].rotation(pair.moving));
        mean += weights[i] * departures[i];
        total += weights[i];
    }
    for (std::size_t i = 0; i < poses.size(); ++i) {
        departures[i] = std::sqrt(weights[i]) * (departures[i] - mean / total);
    }
}

} // namespace

double gap_between(const AxisPair& a, const AxisPair& b) {
    return chord(point_of(a.fixed), point_of(b.fixed)) + chord(point_of(a.moving), point_of(b.moving));
}

AxisPair pair_on(const SpacePick& pick, std::span<const Pose3> poses) {
    const auto& [given, axis] = pick;
    Vec3 firmest;
    Vec3 partner;
    for (std::size_t i = 1; i < poses.size(); ++i) {
        const Vec3 normal = partner_normal(poses, i, given, axis);
        firmest = norm(normal) > norm(firmest) ? normal : firmest;
    }
    for (std::size_t i = 1; i < poses.size(); ++i) {
        const Vec3 tried = cross(firmest, partner_normal(poses, i, given, axis));
        partner = norm(tried) > norm(partner) ? tried : partner;
    }
    if (norm(partner) <= tolerance::same * dot(firmest, firmest) || norm(firmest) < tolerance::same) {
        // A whole great circle will do. This place on it makes a link of a handy length.
        const Rotation3& first = poses.front().rotation;
        const Vec3 own = given == DyadEnd::Moving ? first(axis) : first.inverse()(axis);
        const Vec3 normal = norm(firmest) < tolerance::same ? perpendicular_to(own) : unit(firmest);
        const Vec3 across = unit(cross(normal, own));
        partner = cross(across, normal) + 0.7 * across;
    }
    return given == DyadEnd::Fixed ? AxisPair{axis, unit(partner)} : AxisPair{unit(partner), axis};
}

std::vector<AxisPair> five_attitude_pairs(std::span<const Pose3> poses) {
    const BilinearRoots<3> roots = solve_bilinear<3>(forms_of(poses));
    std::vector<AxisPair> pairs;
    std::transform(roots.real.begin(), roots.real.end(), std::back_inserter(pairs), pair_of);
    return pairs;
}

SphereDyads::SphereDyads(const SpacePoseSet& poses) {
    constexpr std::size_t most_fitted = 24;
    constexpr std::size_t spread = 40;
    for (const std::size_t index : well_spread<Pose3>(poses.distinct, most_fitted, poses.size)) {
        poses_.push_back(poses.distinct[index]);
        weights_.push_back(poses.importance[index].weight.value_or(1));
    }
    forms_ = forms_of(poses_);
    hinge_ = poses_.size() > 2 ? common_axis(poses_) : std::nullopt;
    if (hinge_) {
        return;
    }
    if (poses_.size() <= 3) {
        freedom_ = poses_.size() == 2 ? PivotFreedom::Partner : PivotFreedom::Plane;
        for (const Vec3& axis : spread_directions(spread)) {
            for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
                add_if_new(members_, completed(end, axis), 0.15);
            }
        }
    } else if (poses_.size() == 4) {
        walk_curves();
    } else if (poses_.size() == 5) {
        const BilinearRoots<3> roots = solve_bilinear<3>(forms_);
        freedom_ = roots.set == RootSet::Family ? PivotFreedom::Family : PivotFreedom::None;
        std::transform(roots.real.begin(), roots.real.end(), std::back_inserter(members_), pair_of);
    } else {
        fit_members();
    }
}

void SphereDyads::walk_curves() {
    freedom_ = PivotFreedom::Curve;
    constexpr double spacing = 0.15;
    std::vector<AxisPair> near;
    for (const DyadEnd end : {DyadEnd::Fixed, DyadEnd::Moving}) {
        const auto cubic = [&](const Homogeneous<3>& point) {
            const Vec3 axis = vector_of(point);
            return dot(partner_normal(poses_, 1, end, axis),
                       cross(partner_normal(poses_, 2, end, axis), partner_normal(poses_, 3, end, axis)));
        };
        for (const ProjectiveLoop& loop : trace_cubic(cubic)) {
            std::vector<Vec3>& curve =
                (end == DyadEnd::Fixed ? curves_.centre : curves_.circle).emplace_back();
            // The curve is drawn far more finely than its members are spaced.
            const Homogeneous<3>* tried = nullptr;
            for (const Homogeneous<3>& point : loop) {
                curve.push_back(vector_of(point));
                if (tried == nullptr || chord(*tried, point) > spacing / 4) {
                    add_if_new(near, completed(end, curve.back()), spacing);
                    tried = &point;
                }
            }
        }
    }
    for (const AxisPair& pair : near) {
        if (const std::optional<AxisPair> exact = carried(pair)) {
            members_.push_back(*exact);
        }
    }
}

AxisPair SphereDyads::fitted(const AxisPair& start) const {
    const auto moved = [&](std::span<const double> by) {
        const auto shifted = [](const Vec3& axis, double along, double across) {
            return unit(axis + along * perpendicular_to(axis) + across * cross(axis, perpendicular_to(axis)));
        };
        return AxisPair{shifted(start.fixed, by[0], by[1]), shifted(start.moving, by[2], by[3])};
    };
    return moved(fit_by_differences(
        [&](std::span<const double> by, std::span<double> departures) {
            angle_departures(moved(by), poses_, weights_, departures);
        },
        poses_.size(), std::vector<double>(4), 40));
}

/// Each local minimum lies near an exact pair of some five of the attitudes.
void SphereDyads::fit_members() {
    constexpr int subsets = 6;
    constexpr std::size_t most = 6;
    Random random(4);
    std::vector<AxisPair> starts;
    for (int subset = 0; subset < subsets; ++subset) {
        const std::vector<AxisPair> exact =
            five_attitude_pairs(subset == 0 ? items_at(poses_, well_spread<Pose3>(poses_, 5, 1))
                                            : some_of<Pose3>(poses_, 5, random));
        for (std::size_t i = 0; i < std::min(exact.size(), most); ++i) {
            add_if_new(starts, exact[i], 0.1);
        }
    }
    for (const Vec3& axis : spread_directions(starts.size() < 3 ? 4 : 0)) {
        starts.push_back(completed(DyadEnd::Moving, axis));
    }
    for (const AxisPair& start : starts) {
        add_if_new(members_, fitted(start), 0.01);
    }
    const auto misfit = [&](const AxisPair& pair) {
        std::vector<double> departures(poses_.size());
        angle_departures(pair, poses_, weights_, departures);
        return summary_of(departures).rms;
    };
    std::stable_sort(members_.begin(), members_.end(),
                     [&](const AxisPair& a, const AxisPair& b) { return misfit(a) < misfit(b); });
    members_.resize(std::min(members_.size(), most));
}

std::optional<AxisPair> SphereDyads::at(const SpacePick& pick) const {
    const Vec3 axis = unit(pick.at);
    if (freedom_ == PivotFreedom::Plane || freedom_ == PivotFreedom::Partner) {
        return completed(pick.end, axis);
    }
    const auto nearer = [&](const Vec3& a, const Vec3& b) {
        return std::abs(dot(a, axis)) > std::abs(dot(b, axis));
    };
    if (freedom_ != PivotFreedom::Curve) {
        const auto found =
            std::min_element(members_.begin(), members_.end(), [&](const AxisPair& a, const AxisPair& b) {
                return nearer(a[pick.end], b[pick.end]);
            });
        return found != members_.end() ? std::optional(*found) : std::nullopt;
    }
    Vec3 foot;
    for (const std::vector<Vec3>& curve : pick.end == DyadEnd::Fixed ? curves_.centre : curves_.circle) {
        for (std::size_t i = 1; i < curve.size(); ++i) {
            const Vec3 tried =
                unit(nearest_on_segment(curve[i - 1], curve[i], dot(axis, curve[i]) < 0 ? -axis : axis));
            foot = nearer(tried, foot) ? tried : foot;
        }
    }
    // The polyline only approximates the curve, and a pick that is on the curve must stay where it is.
    constexpr double on_polyline = 2e-3;
    return carried(completed(pick.end, norm(cross(foot, axis)) < on_polyline ? axis : foot));
}

std::optional<AxisPair> SphereDyads::carried(const AxisPair& earlier) const {
    if (poses_.size() > most_exact_poses) {
        return fitted(earlier);
    }
    const std::optional<BilinearRoot<3>> root =
        nearest_root<3>(forms_, {point_of(earlier.fixed), point_of(earlier.moving)});
    return root ? std::optional(pair_of(*root)) : std::nullopt;
}

std::optional<SphereCurves> SphereDyads::curves() const {
    return freedom_ == PivotFreedom::Curve ? std::optional(curves_) : std::nullopt;
}

} // namespace lw
