#include "core/mechanism/mobility.h"

#include "core/text/tr.h"

namespace lw {

std::string Mobility::formula_text() const {
    return fmt::format("{}·({} − 1 − {}) + {}{} = {}", dimension, links, joints, joint_freedoms,
                       gears > 0 ? fmt::format(" − {}", gears) : "", formula());
}

std::string_view subgroup_name(Subgroup group) {
    constexpr std::array<std::string_view, 12> names{
        "identity",    "revolute", "prismatic",     "helical",   "cylindrical", "planar-translation",
        "translation", "planar",   "pseudo-planar", "spherical", "schoenflies", "general"};
    return names[static_cast<std::size_t>(group)];
}

std::string subgroup_words(Subgroup group) {
    const std::array words{tr("identity"),      tr("revolute"),           tr("prismatic"),   tr("helical"),
                           tr("cylindrical"),   tr("planar-translation"), tr("translation"), tr("planar"),
                           tr("pseudo-planar"), tr("spherical"),          tr("schoenflies"), tr("general")};
    return words[static_cast<std::size_t>(group)];
}

std::vector<std::string> mobility_notes(const Mobility& mobility) {
    std::vector<std::string> notes;
    if (mobility.idle > 0) {
        notes.push_back(tr_n("The formula also counts {} idle degree of freedom, in which a link or a leg "
                             "moves without moving anything else.",
                             "The formula also counts {} idle degrees of freedom, in which a link or a leg "
                             "moves without moving anything else.",
                             mobility.idle));
    }
    if (const int redundant = mobility.dof + mobility.idle - mobility.formula(); redundant > 0) {
        notes.push_back(
            tr_n("The formula gives {1}, but the mechanism has {0} degree of freedom.",
                 "The formula gives {1}, but the mechanism has {0} degrees of freedom.",
                 mobility.dof + mobility.idle, mobility.formula()) +
            " " +
            (mobility.dof == 0
                 ? tr("It has more joints than it needs to be rigid.")
                 : tr_n("The formula only counts joints, and here the geometry makes {} constraint "
                        "redundant. If the parts are not made accurately, the mechanism may jam.",
                        "The formula only counts joints, and here the geometry makes {} constraints "
                        "redundant. If the parts are not made accurately, the mechanism may jam.",
                        redundant)));
    }
    if (mobility.instantaneous > mobility.dof) {
        notes.emplace_back(mobility.dof == 0
                               ? tr("It is shaky: its joints are aligned so that it can start to move, but "
                                    "it cannot continue without stretching a link.")
                               : tr("It is assembled at a singular posture. It can start to move in extra "
                                    "directions there, but cannot continue in them."));
    }
    return notes;
}

} // namespace lw
