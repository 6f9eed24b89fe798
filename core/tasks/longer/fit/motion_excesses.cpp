#include "core/tasks/longer/fit/residuals.h"

namespace lw {
namespace {

/// One of the two lines between which a dyad's transmission angle lies: through two of its pins, or across
/// its slider.
class Arm {
public:
    Arm(const Draft& draft, const PlannedDyad& dyad, bool is_first) {
        const bool is_slotted = dyad.kind == DyadKind::RPR;
        const std::size_t from = is_first ? 0 : is_slotted ? 1 : 2;
        const std::size_t to = is_slotted ? 2 : 1;
        from_ = &draft.topology->joints[dyad.joints[from]];
        to_ = &draft.topology->joints[dyad.joints[to]];
        from_link_ = dyad.links[is_first ? 1 : 2];
        to_link_ = is_slotted ? dyad.links[2] : from_link_;
        start_ = from_->axis ? perp(draft.axis_of(*from_)) : draft.sites[from_->site];
        end_ = draft.sites[to_->site];
    }

    LanePoints at(const Postures& postures) const {
        const Displacement2<Lanes>& place = postures.links[from_link_].place;
        return from_->axis ? turned(LanePoints(start_), place.turn)
                           : postures.links[to_link_].place(end_) - place(start_);
    }

    /// The rows change by the work of this force on its end, and the opposite one on its start.
    void pull(DraftResiduals& residuals, const Postures& postures, const LanePoints& force) const {
        if (from_->axis) {
            const Lanes torque = cross(at(postures), force);
            residuals.loads[from_link_].angular += torque;
            residuals.slopes[*from_->axis].x += torque;
            return;
        }
        residuals.pull(postures, to_link_, to_->site, force);
        residuals.pull(postures, from_link_, from_->site, LanePoints() - force);
    }

private:
    const Topology::Pair* from_;
    const Topology::Pair* to_;
    LinkId from_link_;
    LinkId to_link_;
    Vec2 start_;
    Vec2 end_;
};

void add_transmission(DraftResiduals& residuals, const PlannedDyad& dyad, double sine, double share) {
    const Course& course = *residuals.course;
    const LinkLimits& limits = course.task->limits;
    const Arm first(*course.draft, dyad, true);
    const Arm second(*course.draft, dyad, false);
    // The end goals may lie a little outside the samples.
    const std::size_t ends = course.task->needs_crank() ? 0 : std::min<std::size_t>(course.goals.size(), 2);
    for (std::size_t block = 0; block < course.sample_blocks + ends; ++block) {
        const Postures& postures =
            block < course.sample_blocks
                ? course.samples[block]
                : (block == course.sample_blocks ? course.goals.front() : course.goals.back()).postures;
        const LanePoints a = first.at(postures);
        const LanePoints b = second.at(postures);
        const Lanes area = cross(a, b);
        const Lanes a_square = dot(a, a);
        const Lanes b_square = dot(b, b);
        if (total(positive_part(sine * sine * a_square * b_square - area * area)) > 0) {
            const Lanes inverse = 1 / sqrt(a_square * b_square);
            const Lanes excess = positive_part(sine - abs(area) * inverse);
            if (residuals.begin_excesses(share * excess)) {
                const Lanes by_turn =
                    residuals.limit_weight * share * sign_of(excess) * sign_of(area) * dot(a, b) * inverse;
                first.pull(residuals, postures, (by_turn / a_square) * perp(a));
                second.pull(residuals, postures, (-by_turn / b_square) * perp(b));
                residuals.pass_back(postures);
            }
        }
        if (dyad.kind == DyadKind::RPR) { // whose slot whips round if the block comes near its pivot
            const Lanes length = sqrt(a_square);
            const Lanes excess = length - clamped(length, 2 * limits.shortest, limits.longest);
            if (total(abs(excess)) > 0 && residuals.begin_excesses(share * excess)) {
                first.pull(residuals, postures,
                           (residuals.limit_weight * share * abs(sign_of(excess)) / length) * a);
                residuals.pass_back(postures);
            }
        }
    }
}

void add_speed(DraftResiduals& residuals, double share) {
    constexpr double step = 1e-5;
    const Course& course = *residuals.course;
    const Draft& draft = *course.draft;
    const std::span samples = std::span(course.samples).first(course.working_blocks);
    Lanes speeds = 0;
    for (const Postures& postures : samples) {
        const LanePoints velocity = course.velocity(postures);
        speeds += sqrt(dot(velocity, velocity));
    }
    const double most = std::max(course.task->limits.speed_ratio * (1 - 3 * residuals.margin), 1.0) *
                            total(speeds) / static_cast<double>(samples.size() * lane_count) +
                        1e-12;
    for (const Postures& postures : samples) {
        const LanePoints velocity = course.velocity(postures);
        const Lanes speed = sqrt(dot(velocity, velocity));
        const Lanes excess = positive_part(speed * (1 / most) - 1);
        Postures& next = residuals.beside[0];
        if (total(excess) > 0 && residuals.begin_excesses(share * excess) &&
            course.mover.place(postures.inputs + draft.sense * step, &postures, next)) {
            const LanePoints force =
                (sign_of(excess) * (residuals.limit_weight * share / (most * step)) / (speed + 1e-300)) *
                velocity;
            residuals.pull(next, draft.topology->last_link, draft.traced, force);
            residuals.pass_back(next);
            residuals.pull(postures, draft.topology->last_link, draft.traced, LanePoints() - force);
            residuals.pass_back(postures);
        }
    }
}

LINKWRIGHT_WIDE void add_all_motion_excesses(DraftResiduals& residuals) {
    const Course& course = *residuals.course;
    const LinkLimits& limits = course.task->limits;
    const double share =
        std::sqrt(2.0 / static_cast<double>(course.working_blocks)); // so that their number does not matter
    const double sine = std::sin(std::min(limits.transmission + residuals.margin, pi / 2));
    for (const PlannedDyad& dyad : course.draft->topology->plan.dyads) {
        add_transmission(residuals, dyad, sine, share);
    }
    if (course.task->aim == Aim::Point && limits.speed_ratio < infinity) {
        add_speed(residuals, share / 3);
    }
}

} // namespace

void add_motion_excesses(DraftResiduals& residuals) {
    add_all_motion_excesses(residuals);
}

} // namespace lw
