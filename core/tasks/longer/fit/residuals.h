#pragma once

#include "core/tasks/longer/draft/course.h"
#include "core/tasks/longer/fit/normal_equations.h"

namespace lw {

/// Adds up the squares of a draft's errors and of its excesses over the limits. Given equations, it fills
/// them in too.
struct DraftResiduals {
    const Course* course = nullptr;
    NormalEquations* equations = nullptr;
    double stiffness = 1;    ///< Of the exact goals.
    double limit_weight = 1; ///< The root of an excess's weight.
    double margin = 0;       ///< By how much the limits are drawn in, since a penalty gives a little.
    double errors = 0;
    double excesses = 0;
    LanePoints* slopes = nullptr;
    std::vector<LaneScrews> loads{};
    std::array<Postures, 2> beside{};

    // These two return true if they have begun rows, whose slopes the caller must then give.
    bool begin_errors(const Lanes& values) {
        errors += total(values * values);
        return begin(values);
    }
    bool begin_excesses(const Lanes& values) {
        excesses += total(values * values);
        return begin(limit_weight * values);
    }

    /// The rows change by the work of this force at a site of a link.
    void pull(const Postures& postures, LinkId link, std::size_t site, const LanePoints& force) {
        const Displacement2<Lanes>& place = postures.links[link].place;
        loads[link] = loads[link] + LaneScrews::pulling(place(course->draft->sites[site]), force);
        slopes[site] = slopes[site] + turned_back(force, place.turn);
    }

    /// Ends the loads at these postures.
    void pass_back(const Postures& postures) {
        if (course->task->timed) {
            for (LinkId link = 0; link < loads.size(); ++link) {
                slopes[angles_site].y +=
                    course->draft->sense * power(loads[link], postures.links[link].twist);
            }
        }
        course->mover.pass_back(postures, loads.data(), slopes);
    }

private:
    bool begin(const Lanes& values) {
        slopes = equations != nullptr ? equations->add_rows(values) : nullptr;
        return slopes != nullptr;
    }
};

/// How far the goals are missed, and how far the motion strays between them.
void add_errors(DraftResiduals& residuals);

/// The transmission angles, and the speed of the traced point.
void add_motion_excesses(DraftResiduals& residuals);

/// How far the links and the body reach into the obstacles.
void add_obstacle_excesses(DraftResiduals& residuals);

/// The lengths, and where the joints are.
void add_size_excesses(DraftResiduals& residuals);

} // namespace lw
