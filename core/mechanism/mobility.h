#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace lw {

/// The subgroups of rigid displacements, after Hervé.
enum class Subgroup {
    Identity,
    Revolute,
    Prismatic,
    Helical,
    Cylindrical,
    PlanarTranslation,
    Translation,
    Planar,
    PseudoPlanar, ///< A screw motion, and translations across its axis.
    Spherical,
    Schoenflies,
    General,
};

struct Mobility {
    Subgroup group = Subgroup::Identity; ///< The least that holds every joint.
    int dimension = 0;                   ///< Of that group.
    int links = 1;
    int joints = 0;
    int joint_freedoms = 0;
    int gears = 0;
    int idle = 0;          ///< Motions of one link that disturb no other.
    int dof = 0;           ///< Finite motions, without the idle ones.
    int instantaneous = 0; ///< First-order motions at the posture as assembled, without the idle ones.

    /// The count of Chebyshev, Grübler, Kutzbach and Hervé.
    int formula() const { return dimension * (links - 1 - joints) + joint_freedoms - gears; }

    /// The same with its numbers written out.
    std::string formula_text() const;
};

/// As results have it: "planar", "spherical", "schoenflies" and so on.
std::string_view subgroup_name(Subgroup group);
std::string subgroup_words(Subgroup group);

/// Why the formula's count is not the true one, or why the posture is special. Empty if neither holds.
std::vector<std::string> mobility_notes(const Mobility& mobility);

} // namespace lw
