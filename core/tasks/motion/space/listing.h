#pragma once

#include "core/tasks/pose_set.h"

namespace lw {

/// Measures linkages in space, ranks them, and keeps the designer's choice among them.
class Listing {
public:
    Listing(const SpacePoseSet& poses, const Requirements& require, const SolveOptions& options,
            Solution& solution)
        : poses_(poses), require_(require), options_(options), solution_(solution) {}

    /// The earlier choice, if it is of this type and must be followed to what the task has become.
    template <class Shape>
    const Shape* to_follow() const {
        return options_.chosen && options_.keep != Keep::Dimensions ? std::get_if<Shape>(&*options_.chosen)
                                                                    : nullptr;
    }

    /// A spherical or Bennett linkage is listed with each of its two drivers.
    void add(const LinkageShape& shape);

    /// It takes the place of any that is the same but for rounding.
    void add_chosen(const LinkageShape& shape);

    const Requirements& require() const { return require_; }
    double transmission_limit() const { return options_.transmission_limit; }

    /// Puts them all into the solution, best first, and returns the one to choose. A saved linkage is listed
    /// as it is.
    std::optional<LinkageShape> measure_all(Target target);

    /// The same, and then keeps the best `most` that meet the requirements, and chooses.
    void finish(std::size_t most);

private:
    bool same(const LinkageShape& a, const LinkageShape& b) const;
    double merit_of(const Linkage& linkage) const;

    const SpacePoseSet& poses_;
    const Requirements& require_;
    const SolveOptions& options_;
    Solution& solution_;
    std::vector<LinkageShape> shapes_;
    std::optional<LinkageShape> wanted_;
};

} // namespace lw
