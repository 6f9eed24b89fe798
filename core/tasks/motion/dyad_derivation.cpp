#include "core/tasks/motion/dyad_derivation.h"

#include "core/math/overloaded.h"
#include "core/tasks/pose_set.h"
#include "core/text/tr.h"

namespace lw {

namespace {

template <class Pose>
Matrix less_the_first(std::span<const Pose> poses, const auto& row_of) {
    Matrix matrix;
    for (std::size_t pose = 1; pose < poses.size(); ++pose) {
        const std::vector<double> first = row_of(poses.front());
        const std::vector<double> row = row_of(poses[pose]);
        matrix.columns = row.size();
        std::transform(row.begin(), row.end(), first.begin(), std::back_inserter(matrix.entries),
                       std::minus());
    }
    return matrix;
}

Prose count_of_roots(std::size_t poses, std::size_t unknowns, int most, bool by_homotopy = false) {
    const std::size_t equations = std::max<std::size_t>(poses, 1) - 1;
    if (equations < unknowns) {
        return {tr_n("There is one equation for {1} unknowns, which leaves {2} to choose.",
                     "There are {} equations for {} unknowns, which leaves {} to choose.", equations,
                     unknowns, unknowns - equations) +
                " " + tr("These roots were picked or proposed.")};
    }
    return {(equations == unknowns
                 ? tr("There are {0} equations for {1} unknowns, so the roots are isolated. Eliminating all "
                      "unknowns but one "
                      "leaves a polynomial of degree {2}, which has at most {2} real roots.",
                      equations, unknowns, most) +
                       " " +
                       (by_homotopy
                            ? tr("They are found by homotopy, starting from the roots of a simpler system.")
                            : tr("They come from one eigenproblem."))
                 : tr("There are {} equations for {} unknowns, so they can only be fitted, "
                      "unless the poses are special.",
                      equations, unknowns)) +
            " " + tr("The error of a root is the largest violation of its constraint at any pose.")};
}

std::vector<std::string> terms_in_space(bool of_joints) {
    std::vector<std::string> terms{tr("pose"), "Xx", "Xy", "Xz", "Yx", "Yy", "Yz", "Zx", "Zy",
                                   "Zz",       "X",  "Y",  "Z",  "x",  "y",  "z",  "1"};
    terms.resize(of_joints ? terms.size() : 10);
    return terms;
}

/// The two-homogeneous Bézout number: the ways to give each joint three equations, doubled for each sphere.
Prose count_of_legs(std::size_t poses, const std::vector<JointConstraint>& constraints) {
    int bilinear = 6;
    int on_fixed = 3;
    int doubling = 1;
    for (const JointConstraint& constraint : constraints) {
        --bilinear;
        on_fixed -= constraint.on == DyadEnd::Fixed ? 1 : 0;
        doubling *= std::holds_alternative<Sphere>(constraint.surface) ? 2 : 1;
    }
    int choices = 1;
    for (int i = 0; i < on_fixed; ++i) {
        choices = choices * (bilinear - i) / (i + 1);
    }
    return count_of_roots(poses + constraints.size(), 6, choices * doubling, doubling > 1);
}

Derivation of_legs(const std::vector<Pose3>& poses, const std::vector<JointConstraint>& constraints,
                   const SpaceMotionDetails& details, int decimals) {
    DerivationStep equations{tr("The equations of a leg"),
                             {Prose{tr("A leg keeps a constant distance between its fixed joint (X, Y, Z) "
                                       "and its moving joint (x, y, z):")},
                              Equation{tr("|R (x, y, z) + t − (X, Y, Z)|² = length²")},
                              Prose{tr("Subtracting the first pose's equation leaves one row for each other "
                                       "pose. Multiply each entry by its column heading: the sum is zero. "
                                       "Each constraint on the joints adds one more equation.")}}};
    add_matrix(equations, dyad_matrix(poses, true), terms_in_space(true), 2);
    Figures roots{{{tr("type"), "(X, Y, Z)", "(x, y, z)", tr("error")}}};
    for (const auto& [leg, error] : details.legs) {
        roots.rows.push_back({std::string(type_name(leg)), format_end(leg, DyadEnd::Fixed, decimals),
                              format_end(leg, DyadEnd::Moving, decimals), format_number(error, 2)});
    }
    return {equations,
            {tr("The roots"),
             {count_of_legs(poses.size(), constraints), roots,
              Prose{tr("A joint at infinity is a plane. Five legs leave the body one degree of freedom.")}}}};
}

Derivation of_axes(const std::vector<Pose3>& poses, const SpaceMotionDetails& details) {
    DerivationStep equations{
        tr("The equations of a pair of axes"),
        {Prose{tr("A link keeps a constant angle between its fixed axis (X, Y, Z) and its moving axis (x, y, "
                  "z):")},
         Equation{tr("(X, Y, Z) · R (x, y, z) = cos twist")},
         Prose{tr("Subtracting the first pose's equation leaves one row for each other pose. Multiply each "
                  "entry by its column heading: the sum is zero.")}}};
    add_matrix(equations, dyad_matrix(poses, false), terms_in_space(false), 2);
    Figures roots{{{"(X, Y, Z)", "(x, y, z)", tr("twist"), tr("error")}}};
    for (const auto& [dyad, error] :
         std::span(details.dyads).first(std::min(details.dyads.size(), most_rows_shown))) {
        roots.rows.push_back({format_direction(dyad.fixed.along), format_direction(dyad.moving.along),
                              format_angle(dyad.twist, 2), format_number(error, 2)});
    }
    DerivationStep found{tr("The roots"), {count_of_roots(poses.size(), 4, 6), roots}};
    if (details.space == Space::Spatial) {
        found.say(tr("In space, the distance between the axes must also stay constant. This is the same "
                     "equation in dual numbers. When the directions of the axes are known, it is linear in "
                     "their positions. A link with two revolute joints also must not slide along either "
                     "axis, which leaves only Bennett's linkage."));
    }
    return {equations, found};
}

} // namespace

Matrix dyad_matrix(std::span<const Pose2> poses) {
    return less_the_first(poses, [](const Pose2& pose) {
        const Vec2 back = rotated(pose.position, pose.angle.inverse());
        return std::vector{-pose.angle.rotor().x,
                           -pose.angle.rotor().y,
                           -pose.position.x,
                           -pose.position.y,
                           back.x,
                           back.y,
                           squared_norm(pose.position) / 2};
    });
}

Matrix dyad_matrix(std::span<const Pose3> poses, bool of_joints) {
    return less_the_first(poses, [&](const Pose3& pose) {
        const Rotation3 rows = pose.rotation.inverse();
        std::vector<double> row;
        for (const Vec3& part : {-rows.x, -rows.y, -rows.z, -pose.position, rows(pose.position)}) {
            row.insert(row.end(), {part.x, part.y, part.z});
        }
        row.push_back(dot(pose.position, pose.position) / 2);
        row.resize(of_joints ? row.size() : 9);
        return row;
    });
}

Derivation planar_derivation(const std::vector<Pose2>& all, const PlanarMotionDetails& details, double size) {
    const std::vector<Pose2> poses = PoseSet(all).distinct;
    DerivationStep equations{
        tr("The equations of a dyad"),
        {Prose{tr("A link keeps a constant distance between its fixed pivot (X, Y) and its moving pivot (x, "
                  "y), which is given in body coordinates. At a pose with rotation R and origin t,")},
         Equation{tr("|R (x, y) + t − (X, Y)|² = length²")},
         Prose{tr("Subtracting the first pose's equation removes the length and the squares. In each "
                  "remaining row, multiply each entry by its column heading: the sum is zero.")}}};
    add_matrix(equations, dyad_matrix(poses), {tr("pose"), "Xx + Yy", "Yx − Xy", "X", "Y", "x", "y", "1"}, 2);
    const int decimals = decimals_for(size);
    const auto end = Overloaded{
        [&](Vec2 point) { return format_point(point, decimals); },
        [](const Line& line) { return tr("slides at {}", format_angle(angle_of(line.along), 2)); }};
    Figures roots{{{tr("type"), "(X, Y)", "(x, y)", tr("error")}}};
    for (const auto& [dyad, error] :
         std::span(details.dyads).first(std::min(details.dyads.size(), most_rows_shown))) {
        roots.rows.push_back(
            {std::string(type_name(dyad)), std::visit([&](const auto& one) { return end(one.fixed); }, dyad),
             std::visit([&](const auto& one) { return end(one.moving); }, dyad), format_number(error, 2)});
    }
    return {equations,
            {tr("The roots"),
             {count_of_roots(poses.size(), 4, 4), roots,
              Prose{tr("A pivot at infinity is a slider. Any two dyads make a four-bar.")}}}};
}

Derivation space_derivation(const std::vector<Pose3>& poses, const std::vector<JointConstraint>& constraints,
                            const Solution& solution) {
    const auto& details = solution.get<SpaceMotionDetails>();
    if (details.placement) {
        std::vector<Pose2> flattened;
        std::transform(poses.begin(), poses.end(), std::back_inserter(flattened),
                       [&](const Pose3& pose) { return details.placement->flattened(pose); });
        Derivation steps = planar_derivation(flattened, details.planar, solution.size);
        steps.insert(steps.begin(), {tr("The motion is planar"),
                                     {Prose{tr("The numbers below are in the plane's own coordinates.")}}});
        return steps;
    }
    const Linkage* linkage = solution.chosen_linkage();
    if (!details.legs.empty() && (linkage == nullptr || std::holds_alternative<Platform>(linkage->shape))) {
        return of_legs(poses, constraints, details, decimals_for(solution.size));
    }
    return of_axes(poses, details);
}

} // namespace lw
