#pragma once

#include "core/families/dyad_chain/dyad_closure.h"
#include "core/tasks/longer/fit/fit_goals.h"

#include <memory>

namespace lw {

/// Which links a planar mechanism has and how they are joined. Joints that share a pin share a *site*.
struct Topology {
    struct Pair {
        LinkId first = ground_link;
        LinkId second = ground_link;
        std::size_t site = 0;
        std::optional<std::size_t> axis{}; ///< Of a slider: the site whose x is the angle of its axis.
    };
    struct HeldLength {
        std::size_t from = 0;
        std::size_t to = 0;
        double length = 0;
    };

    std::size_t link_slots = 2;
    std::vector<Pair> joints{};
    std::size_t driver = 0;
    DyadPlan plan{};
    LinkId last_link = ground_link; ///< That has the traced point, the body or the output.
    std::vector<std::size_t> held_sites{};
    std::vector<HeldLength> held_lengths{};
    bool is_sketch = false; ///< It stays assembled as it was drawn.

    /// For each link, the sites of its joints. `finish` fills it in.
    std::vector<std::vector<std::size_t>> sites_on{};
    std::size_t sliders = 0;

    void finish();
    bool driver_slides() const { return joints[driver].axis.has_value(); }
};

/// The first site holds two angles: of the last link's frame as assembled, and of the input at a timed task's
/// zero. The second is the traced point, or the origin of the body.
inline constexpr std::size_t angles_site = 0;
inline constexpr std::size_t traced_site = 1;

/// A mechanism that is being fitted. Its unknowns are the places of its joints as it is assembled.
struct Draft {
    std::shared_ptr<const Topology> topology{};
    Polyline sites{};
    int sense = 1;                    ///< −1 if the goals are met with the driver going backward.
    std::vector<double> inputs{};     ///< At each goal, counted in that sense. Without timing, they rise.
    std::size_t traced = traced_site; ///< A sketch's traced point may be one of its pins.
    double error = infinity;          ///< The rms.
    double score = infinity;          ///< The error, made larger by broken limits and by sliders.
    Polyline anchors{};               ///< Of a sketch: where its sites were, which they are to stay near.
    double damping = 1;               ///< As a share of the cost.

    Vec2 axis_of(const Topology::Pair& joint) const {
        return joint.axis ? direction(sites[*joint.axis].x) : Vec2{1, 0};
    }
    DyadClosure closure_of(const PlannedDyad& dyad) const;

    /// The site that is to lie on a given pivot: the driver's for the first, else the nearest other ground
    /// pin.
    std::optional<std::size_t> site_for_pivot(std::size_t index, Vec2 pivot) const;

    double ground_length() const;

    /// Each link's state at one input. The plan must be complete. Empty where it cannot be assembled.
    std::vector<LinkState<double>> links_at(double input) const;

    /// Assembles it at its first goal instead.
    void reassemble();

    /// Takes the inputs for another thinning of the same goals.
    void resample(const FitGoals& from, const FitGoals& to);

    /// Moves it as a whole, by a turn and a scale given as one complex number, and then a shift.
    void transform(Vec2 factor, Vec2 shift);
    void mirror();
};

} // namespace lw
