#include "core/tasks/sketch/moving_points.h"

#include "core/math/algebra/pivoted_lu.h"
#include "core/math/geometry/angles.h"
#include "core/math/optimise/least_squares.h"
#include "core/mechanism/elements/cylinder.h"

namespace lw {
namespace {

Vec2 shifted(std::span<const Shift> shifts, Vec2 point) {
    const auto own = std::ranges::find(shifts, point, &Shift::from);
    return own != shifts.end() ? own->to : point;
}

bool is_same(const Lock& a, const Lock& b) {
    return a.keeps == b.keeps && a.link == b.link &&
           (a.points == b.points ||
            std::equal(a.points.begin(), a.points.end(), b.points.rbegin(), b.points.rend()));
}

/// Pulls some points toward their targets in short steps, and after each restores the locks by the least
/// motion.
class LockSolver {
public:
    LockSolver(const Mechanism& mechanism, std::span<const Shift> wanted)
        : locks_(mechanism.locks), wanted_(wanted) {
        constexpr double dragged_mobility = 0.03;
        for (const Shift& shift : wanted) {
            add_point(shift.from, dragged_mobility);
        }
        const Polyline fixed = mechanism.points_of(ground_link);
        for (const Lock& lock : locks_) {
            for (const Vec2 point : lock.points) {
                add_point(point, std::ranges::count(fixed, point) > 0 ? 0 : 1);
            }
            size_ = std::min(size_, distance(lock.points[0], lock.points[1]));
        }
        for (const Joint& joint : mechanism.joints) {
            if (const std::size_t point = index_of(flat(joint.point));
                joint.type == JointType::Prismatic && joint.joins(ground_link) && point >= wanted.size() &&
                point < start_.size()) {
                rails_.push_back({point, perp(unit(flat(joint.axis)))});
            }
        }
    }

    std::vector<Shift> run() {
        constexpr int most_steps = 400;
        Polyline points = start_;
        double stride = size_ / 4;
        for (int step = 0; step < most_steps && stride > 1e-6 * size_ && miss_of(points) > 1e-13 * size_;
             ++step) {
            Polyline tried = points;
            const double share = std::min(1.0, stride / miss_of(points));
            for (std::size_t i = 0; i < wanted_.size(); ++i) {
                tried[i] = lerp(points[i], wanted_[i].to, share);
            }
            const bool gains = restore(tried) && miss_of(tried) < miss_of(points) - 1e-14 * size_;
            points = gains ? tried : points;
            stride = gains ? std::max(stride, std::min(miss_of(points) / 20, size_ / 2)) : stride / 3;
        }
        std::vector<Shift> shifts;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Vec2 plain = i < wanted_.size() ? wanted_[i].to : start_[i];
            shifts.push_back({start_[i], distance(points[i], plain) < 1e-11 * size_ ? plain : points[i]});
        }
        return shifts;
    }

private:
    /// A slider that follows stays on its guide.
    struct Rail {
        std::size_t point;
        Vec2 normal;
    };

    std::size_t index_of(Vec2 point) const {
        return static_cast<std::size_t>(std::ranges::find(start_, point) - start_.begin());
    }

    void add_point(Vec2 point, double mobility) {
        if (index_of(point) == start_.size()) {
            start_.push_back(point);
            mobility_.push_back(mobility);
        }
    }

    double miss_of(const Polyline& points) const {
        double square = 0;
        for (std::size_t i = 0; i < wanted_.size(); ++i) {
            square += squared_norm(points[i] - wanted_[i].to);
        }
        return std::sqrt(square);
    }

    /// By how much the locks are off, as lengths, and the slopes of that by each point's motion.
    std::vector<double> errors_of(const Polyline& points, Matrix& slopes) const {
        slopes = {2 * points.size(),
                  std::vector<double>(2 * points.size() * (locks_.size() + rails_.size()))};
        std::vector<double> errors;
        const auto add_slope = [&](std::size_t point, Vec2 slope) {
            slopes.row(errors.size())[2 * point] += mobility_[point] * slope.x;
            slopes.row(errors.size())[2 * point + 1] += mobility_[point] * slope.y;
        };
        for (const Lock& lock : locks_) {
            Lock now = lock;
            std::ranges::transform(lock.points, now.points.begin(),
                                   [&](Vec2 point) { return points[index_of(point)]; });
            for (std::size_t arm = 0; arm + 1 < lock.points.size(); ++arm) {
                const Vec2 chord = now.points[arm + 1] - now.points[arm];
                const double sense = arm + 2 < lock.points.size() ? -1 : 1;
                const Vec2 slope = lock.keeps == Locked::Length
                                       ? unit(chord)
                                       : sense * size_ * perp(chord) / squared_norm(chord);
                add_slope(index_of(lock.points[arm + 1]), slope);
                add_slope(index_of(lock.points[arm]), -slope);
            }
            const double error = value_of(now) - value_of(lock);
            errors.push_back(lock.keeps == Locked::Length ? error : size_ * wrap_near(error));
        }
        for (const Rail& rail : rails_) {
            add_slope(rail.point, rail.normal);
            errors.push_back(dot(points[rail.point] - start_[rail.point], rail.normal));
        }
        return errors;
    }

    bool restore(Polyline& points) const {
        constexpr int most_rounds = 25;
        Matrix slopes;
        for (int round = 0; round < most_rounds; ++round) {
            const std::vector<double> errors = errors_of(points, slopes);
            const double error = largest_magnitude(errors) / size_;
            if (error < 1e-12) {
                return true;
            }
            const std::vector<double> step =
                shortest_solution(slopes, errors, std::clamp(0.05 * error, 1e-6, 0.01), 2);
            for (std::size_t i = 0; i < points.size(); ++i) {
                points[i] += -mobility_[i] * Vec2{step[2 * i], step[2 * i + 1]};
            }
        }
        return false;
    }

    const std::vector<Lock>& locks_;
    std::span<const Shift> wanted_;
    Polyline start_; ///< The dragged points come first.
    std::vector<double> mobility_;
    std::vector<Rail> rails_;
    double size_ = infinity;
};

/// Its closed length and stroke are kept, for as long as its length lies between them.
void keep_straight(Joint& joint, const Joint& before, const Cylinder& old, const Cylinder& now) {
    if (now.length() == 0 || (now.base == old.base && now.tip == old.tip)) {
        joint = before;
        return;
    }
    joint.point = in_plane(lerp(now.base, now.tip, distance(old.base, flat(before.point)) / old.length()));
    joint.axis = in_plane(now.sense * unit(now.tip - now.base));
    if (before.limits) {
        const Interval travels = now.travels(old.lengths(*before.limits));
        const double beyond = travels.clamp(0);
        joint.limits = {travels.low - beyond, travels.high - beyond};
    }
}

void keep_guide(Joint& joint, std::size_t index, const Mechanism& before, std::span<const Shift> shifts) {
    const Joint& old = before.joints[index];
    if (const std::optional<Cylinder> cylinder = cylinder_at(before, index)) {
        keep_straight(joint, old, *cylinder,
                      {shifted(shifts, cylinder->base), shifted(shifts, cylinder->tip), cylinder->sense});
        return;
    }
    for (const Vec2 pin : old.joins(ground_link) ? Polyline{} : before.points_of(old.first)) {
        const Vec2 arm = flat(old.point) - pin;
        const Vec2 now = flat(joint.point) - shifted(shifts, pin);
        if (std::abs(cross(arm, unit(flat(old.axis)))) < 2e-3 * norm(arm) && now != Vec2{}) {
            joint.axis =
                now == arm ? old.axis : in_plane(std::copysign(1.0, dot(arm, flat(old.axis))) * unit(now));
            return;
        }
    }
}

} // namespace

void move_points(Mechanism& mechanism, std::span<const Shift> shifts) {
    const Mechanism before = mechanism;
    const std::vector<Shift> all = mechanism.locks.empty() ? std::vector(shifts.begin(), shifts.end())
                                                           : LockSolver(before, shifts).run();
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        Joint& joint = mechanism.joints[i];
        joint.point = in_plane(shifted(all, flat(joint.point)));
        if (joint.type == JointType::Prismatic) {
            keep_guide(joint, i, before, all);
        }
    }
    for (Tracer& tracer : mechanism.tracers) {
        tracer.point = in_plane(shifted(all, flat(tracer.point)));
    }
    for_each_attachment(mechanism, [&](LinkId /*link*/, Vec2& point) { point = shifted(all, point); });
    if (mechanism.body) {
        mechanism.body->frame.position = in_plane(shifted(all, flat(mechanism.body->frame.position)));
    }
}

Lock lock_for(const Mechanism& mechanism, const LinkSpan& span, Locked keeps) {
    const std::vector<NamedPoint> points = named_points(mechanism, span.link);
    if (keeps == Locked::Length || span.to == points[1].at) {
        return {keeps, span.link, {span.from, span.to}};
    }
    return {keeps, span.link, {points[span.from == points[0].at ? 1 : 0].at, span.from, span.to}};
}

double value_of(const Lock& lock) {
    const Polyline& points = lock.points;
    if (lock.keeps == Locked::Length) {
        return distance(points[0], points[1]);
    }
    return points.size() == 2 ? angle_of(points[1] - points[0])
                              : wrap_near(angle_of(points[2] - points[1]) - angle_of(points[0] - points[1]));
}

bool has_lock(const Mechanism& mechanism, const Lock& lock) {
    return std::ranges::any_of(mechanism.locks, [&](const Lock& other) { return is_same(lock, other); });
}

void set_lock(Mechanism& mechanism, const Lock& lock, bool on) {
    std::erase_if(mechanism.locks, [&](const Lock& other) { return is_same(lock, other); });
    if (on) {
        mechanism.locks.push_back(lock);
    }
}

bool set_dimension(Mechanism& mechanism, std::size_t span, Locked keeps, double value) {
    const LinkSpan old = link_spans(mechanism)[span];
    const Lock lock = lock_for(mechanism, old, keeps);
    const auto shapes_link = [&](const Lock& other) {
        return other.link == old.link && other.points.size() == 3;
    };
    std::optional<Mechanism> changed = mechanism;
    if (keeps == Locked::Length && std::ranges::none_of(mechanism.locks, shapes_link)) {
        changed = resized(mechanism, span, value);
    } else {
        // The end that is on the ground stays, if only one is.
        const Polyline fixed = mechanism.points_of(ground_link);
        const bool moves_start = lock.points.size() == 2 && std::ranges::count(fixed, old.to) > 0 &&
                                 std::ranges::count(fixed, old.from) == 0;
        const Vec2 chord = keeps == Locked::Length ? value * unit(old.to - old.from)
                                                   : rotated(old.to - old.from, value - value_of(lock));
        set_lock(*changed, lock, false);
        move_points(*changed, std::array{moves_start ? Shift{old.from, old.to - chord}
                                                     : Shift{old.to, old.from + chord}});
    }
    const std::vector<LinkSpan> spans = changed ? link_spans(*changed) : std::vector<LinkSpan>{};
    if (!changed || spans.size() != link_spans(mechanism).size()) {
        return false;
    }
    const Lock now = lock_for(*changed, spans[span], keeps);
    if (std::abs(keeps == Locked::Length ? value_of(now) / value - 1 : wrap_near(value_of(now) - value)) >
        1e-7) {
        return false;
    }
    set_lock(*changed, now, true);
    mechanism = std::move(*changed);
    return true;
}

} // namespace lw
