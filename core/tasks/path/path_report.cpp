#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/math/tolerances.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/linkage_result.h"
#include "core/tasks/path/measure_path.h"
#include "core/tasks/task_report.h"
#include "core/text/tr.h"

namespace lw {
namespace {

/// Where a four-bar's pins and its traced point are at the first point. On a sphere they are directions.
Json joints_json(const Linkage& linkage) {
    constexpr std::array names{"input_pivot", "input_joint", "output_joint", "output_pivot"};
    const Motion motion = trace(linkage, {.steps = 0});
    const Mechanism& mechanism = motion.mechanism;
    const Posture posture = motion.at(linkage.verdict.visits.front().input);
    const auto json_of = [&](const Vec3& point) {
        return point_json(mechanism.is_planar() ? point : unit(point), mechanism);
    };
    Json joints;
    for (std::size_t i = 0; i < names.size() && mechanism.joints.size() == names.size(); ++i) {
        if (mechanism.joints[i].type == JointType::Revolute) {
            joints[names[i]] = json_of(posture.place_of(mechanism.joints[i]).on_first);
        }
    }
    joints["tracer"] = json_of(posture.place_of(motion.traced));
    return joints;
}

class PathReport final : public TaskReport {
public:
    PathReport(const PathTask& task, const Solved& solved) : TaskReport(solved), task_(task) {}

    void add_result(Json& result) const override {
        const PathSet path(task_);
        result["task_size"] = path.size;
        result["timed"] = path.timed();
        result["closed"] = path.closed;
        put(result, "laps", path.laps);
        add_linkages(
            [&](const Linkage& linkage) {
                Json object = shape_json(linkage.shape);
                object["joints"] = joints_json(linkage);
                // Only the exact linkages of five timed points are listed with a defect.
                object["exact"] = linkage.verdict.defect != Defect::None ||
                                  linkage.error.max < tolerance::same_root * path.size;
                if (linkage.verdict.defect == Defect::None) {
                    object["straying"] = chord_deviation_of(linkage, path);
                }
                object["speed_ratio"] = speed_ratio(linkage);
                if (linkage.is_cognate) {
                    object["cognate"] = true;
                }
                return object;
            },
            result);
        if (const std::optional<EveryFourBar>& every = solved().solution.get<PathDetails>().every) {
            result["exact_solutions"] = list_of(every->real, [&](const FourBar& four_bar) -> Json {
                const Vec2 first = flat(path.points.front());
                const auto& input = std::get<RRDyad>(four_bar.driver);
                const auto& output = std::get<RRDyad>(four_bar.follower);
                return {{"joints",
                         {{"input_pivot", to_json(input.fixed)},
                          {"input_joint", to_json(first + input.moving)},
                          {"output_joint", to_json(first + output.moving)},
                          {"output_pivot", to_json(output.fixed)},
                          {"tracer", to_json(first)}}}};
            });
            result["lost_paths"] = every->lost;
        }
        if (const Linkage* chosen = solved().linkage(); chosen != nullptr && chosen->planar() != nullptr) {
            add_coupler_curve(*chosen->planar(), result);
        }
    }

    std::string text() const override { return linkages_text() + coupler_curve_text(solved().linkage()); }

    Derivation derivation() const override {
        const Linkage* linkage = solved().linkage();
        Derivation steps{
            {tr("The search"),
             {Prose{tr("The search varies the dimensions and {}. It brings the traced point P as close as "
                       "possible to each point Q, in order and within the limits:",
                       solved().solution.get<PathDetails>().timed
                           ? tr("the starting input to which the prescribed steps of ψ are added")
                           : tr("the input ψ at each point"))},
              Equation{tr("minimise  Σ weight · |P(ψ) − Q|²")}}}};
        if (linkage == nullptr) {
            return steps;
        }
        const bool planar = linkage->planar() != nullptr;
        Matrix found{2};
        Matrix rows{5};
        for (const Visit& visit : linkage->verdict.visits) {
            found.entries.insert(found.entries.end(),
                                 {degrees(visit.input), planar ? visit.error : degrees(visit.error)});
            if (planar) {
                const Vec2 crank = direction(visit.input);
                const Vec2 body = FourBarKinematics(linkage->four_bar())
                                      .body_at(linkage->task_branch(), visit.input)
                                      .angle.rotor();
                rows.entries.insert(rows.entries.end(),
                                    {1, 0, crank.x, body.x, -body.y, 0, 1, crank.y, body.y, body.x});
            }
        }
        steps.front().parts.emplace_back(
            figures_of(found, {tr("point"), "ψ, °", planar ? tr("error") : tr("error, °")}, 1));
        if (planar) {
            const auto& crank = std::get<RRDyad>(linkage->four_bar().driver);
            const int decimals = decimals_for(solved().solution.size);
            DerivationStep linear{
                tr("The linear part"),
                {Prose{tr("When the crank angle ψ and the coupler angle θ are known at each point, the "
                          "traced point is linear in the pivot (X, Y), the crank length r and the arm (u, "
                          "v). Each point gives two rows of")},
                 Equation{"P = (X, Y) + r (cos ψ, sin ψ) + R(θ) (u, v)"}}};
            add_matrix(linear, rows, {tr("row"), "X", "Y", "r", "u", "v"}, 1);
            linear.parts.emplace_back(Equation{fmt::format(
                "(X, Y) = {},  r = {},  (u, v) = {}", format_point(crank.fixed, decimals),
                format_decimal(crank.length, decimals), format_point(-1 * crank.moving, decimals))});
            steps.push_back(std::move(linear));
        } else if (const std::optional<Generator>& generator = linkage->relation) {
            steps.push_back(parameters_step(*generator));
        }
        return steps;
    }

    std::vector<SheetTable> tables(int decimals) const override {
        const Linkage* linkage = solved().linkage();
        const bool on_sphere = task_.on_sphere();
        const int places = on_sphere ? 3 : decimals;
        SheetTable table{tr("Points"), {{tr("point"), "x", "y"}}};
        table.rows.front().resize(on_sphere ? 4 : 3, "z");
        table.rows.front().push_back(tr("error"));
        for (std::size_t i = 0; i < task_.points.size(); ++i) {
            const Vec3 at = on_sphere ? unit(task_.points[i].position) : task_.points[i].position;
            table.rows.push_back(
                {std::to_string(i + 1), format_decimal(at.x, places), format_decimal(at.y, places)});
            table.rows.back().resize(on_sphere ? 4 : 3, format_decimal(at.z, places));
            const double error = linkage != nullptr ? linkage->verdict.visits[i].error : 0;
            table.rows.back().push_back(linkage == nullptr ? "–"
                                        : on_sphere        ? format_angle(error, 3)
                                                           : format_decimal(error, places));
        }
        return {table};
    }

    std::vector<Quantity> charts() const override { return {Quantity::Transmission, Quantity::Error}; }

private:
    const PathTask& task_;
};

} // namespace

std::unique_ptr<TaskReport> report_of(const PathTask& task, const Solved& solved) {
    return std::make_unique<PathReport>(task, solved);
}

} // namespace lw
