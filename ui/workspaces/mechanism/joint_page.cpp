#include "core/format/limits.h"
#include "core/tasks/sketch/sketching.h"
#include "ui/panels/buttons.h"
#include "ui/qt_text.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>

namespace lw {
namespace {

using Fields = FieldsOf<SketchTask>;

bool lies_flat(const SketchTask& task) {
    const auto is_flat = [](const SketchJoint& joint) {
        const bool pin = joint.type == JointType::Revolute && flat(joint.axis) == Vec2{} && joint.axis.z > 0;
        return joint.point.z == 0 && (pin || (joint.type == JointType::Prismatic && joint.axis.z == 0));
    };
    return std::all_of(task.joints.begin(), task.joints.end(), is_flat) &&
           std::all_of(task.tracers.begin(), task.tracers.end(),
                       [](const SketchTracer& tracer) { return tracer.point.z == 0; });
}

class JointPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::JointPage)

public:
    explicit JointPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) {
            return row < row_count() ? std::optional(coordinate(task().joints[row].point, column))
                                     : std::nullopt;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            edit(tr("Edit joint"), [&](SketchTask& sketch) {
                Vec3 to = sketch.joints[row].point;
                coordinate(to, column) = typed;
                if (sketch.in_space) {
                    sketch.joints[row].point = to;
                } else {
                    move_point(sketch, flat(sketch.joints[row].point), flat(to), 0);
                }
            });
        };
        const auto name = [this](std::size_t row) {
            return row < row_count()
                       ? qt(task().joint_name(row) + ": ") +
                             qt(joint_letters[static_cast<std::size_t>(task().joints[row].type)])
                       : QString();
        };
        build_with_form(tr("Joint"), "joints", {value, set, name}, tr("Delete the joint"))
            ->insertWidget(0, icon_button("add", tr("Add a joint"), this, [this] { add(); }));
        add_kind_fields();
        add_axis_fields();
        add_role_fields();
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        const auto shown = std::make_shared<const SketchTask>(sketcher().as_shown());
        for (std::size_t i = 0; i < shown->joints.size() && !shown->in_space; ++i) {
            const SketchJoint& joint = shown->joints[i];
            handles.push_back(
                point_handle(shown, i, flat(joint.point),
                             tr("Joint %1, between %2 and %3. Drag to move it.")
                                 .arg(qt(shown->joint_name(i)), qt(joint.first), qt(joint.second))));
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete joint"),
                   [](Design& design, std::size_t row) { remove_joint(sketch_in(design), row); });
    }

private:
    std::size_t row_count() const override { return task().joints.size(); }
    std::vector<NumberTable::Column> columns() const override { return point_columns(); }

    /// The selected joint. The form's rows are hidden while there is none.
    auto& joint_in(auto& sketch) const { return sketch.joints.at(selected().value_or(0)); }

    void only_for(const std::function<bool(const SketchJoint&, bool in_space)>& test) {
        form().only_if(Fields::when([this, test](const SketchTask& sketch) {
            return selected() && test(joint_in(sketch), sketch.in_space);
        }));
    }

    void add_kind_fields() {
        const auto get = [this](const Task& edited) {
            return static_cast<int>(joint_in(std::get<SketchTask>(edited)).type);
        };
        const auto set = [this](Task& edited, int index) {
            change_type(std::get<SketchTask>(edited), static_cast<JointType>(index));
        };
        only_for([](const SketchJoint&, bool in_space) { return !in_space; });
        form().add_choice(tr("Type"), "planar_type", {tr("R: pin"), tr("P: slider")}, get, set);
        only_for([](const SketchJoint&, bool in_space) { return in_space; });
        form().add_choice(tr("Type"), "type",
                          {tr("R: revolute"), tr("P: prismatic"), tr("C: cylindrical"), tr("H: helical"),
                           tr("U: universal"), tr("S: spherical")},
                          get, set);
        only_for([](const SketchJoint&, bool) { return true; });
        for (const auto end : {&SketchJoint::first, &SketchJoint::second}) {
            add_name_field(
                end == &SketchJoint::first ? tr("First link") : tr("Second link"),
                end == &SketchJoint::first ? "first_link" : "second_link",
                [this, end](std::size_t row) { return task().joints[row].*end; },
                [end](SketchTask& sketch, std::size_t row, const std::string& link) {
                    sketch.joints[row].*end = link;
                });
        }
    }

    void add_axis_fields() {
        const auto numbers = [this](Vec3 SketchJoint::*axis, int count) {
            std::vector<FormPage::Number> fields;
            fields.reserve(count);
            for (int i = 0; i < count; ++i) {
                fields.push_back(Fields::number([this, axis, i](auto& sketch) -> auto& {
                    auto& vector = joint_in(sketch).*axis;
                    return i == 0 ? vector.x : i == 1 ? vector.y : vector.z;
                }));
            }
            return fields;
        };
        only_for([](const SketchJoint& joint, bool in_space) {
            return !in_space && joint.type == JointType::Prismatic;
        });
        form().add_numbers(tr("Along"), "along", numbers(&SketchJoint::axis, 2));
        only_for([](const SketchJoint& joint, bool in_space) {
            return in_space && joint.type != JointType::Spherical;
        });
        form().add_numbers(tr("Axis"), "axis", numbers(&SketchJoint::axis, 3));
        only_for([](const SketchJoint& joint, bool) { return joint.type == JointType::Universal; });
        form().add_numbers(tr("Axis 2"), "second_axis", numbers(&SketchJoint::axis2, 3));
        only_for([](const SketchJoint& joint, bool) { return joint.type == JointType::Helical; });
        form().add_numbers(tr("Pitch, %1"), "pitch", {Fields::number([this](auto& sketch) -> auto& {
                               return joint_in(sketch).pitch;
                           })});
    }

    void add_role_fields() {
        only_for([](const SketchJoint& joint, bool) { return has_travel(joint.type); });
        form().add_flag(
            tr("It is the driver"), [this](const Task&) { return task().driver == selected(); },
            [this](Task& edited, bool on) {
                std::get<SketchTask>(edited).driver = on ? selected() : std::nullopt;
                std::get<SketchTask>(edited).inputs.clear();
            });
        form().add_flag(
            tr("It is the output"), [this](const Task&) { return task().output_joint() == selected(); },
            [this](Task& edited, bool on) {
                std::get<SketchTask>(edited).output = on ? selected() : std::nullopt;
            });
        form().only_if(
            Fields::when([](const SketchTask& sketch) { return sketch.loads.empty() && lies_flat(sketch); }));
        form().add_flag(
            tr("The chain is in space"), [this](const Task&) { return task().in_space; },
            [](Task& edited, bool on) { std::get<SketchTask>(edited).in_space = on; });
    }

    void change_type(SketchTask& sketch, JointType type) const {
        SketchJoint& joint = joint_in(sketch);
        const Travel before = sketch.input_travel();
        joint.type = type;
        if (sketch.input_travel() != before) {
            sketch.inputs.clear();
        }
        if (!sketch.in_space) {
            joint.axis = type == JointType::Prismatic ? Vec3{1, 0, 0} : Vec3{0, 0, 1};
        }
        joint.axis2 =
            type == JointType::Universal ? unit(cross(Vec3{0, 0, 1}, joint.axis)) : SketchJoint{}.axis2;
        joint.pitch = type == JointType::Helical ? 10 / millimetres_in(document().design().unit) : 0;
    }

    /// On from the last one, with a new link, so that a chain is typed in order.
    void add() {
        if (row_count() >= limits::joints) {
            emit document().refused(tr("A sketch holds at most %1 joints.").arg(limits::joints));
            return;
        }
        edit(tr("Add joint"), [&](SketchTask& sketch) {
            SketchJoint joint{JointType::Revolute, std::string(ground_name), unused_name(sketch, "link")};
            if (!sketch.joints.empty()) {
                joint.first = sketch.joints.back().second;
                joint.point =
                    sketch.joints.back().point + Vec3{50 / millimetres_in(document().design().unit), 0, 0};
            }
            sketch.driver = sketch.joints.empty() ? 0 : sketch.driver;
            sketch.joints.push_back(std::move(joint));
        });
        show_row(row_count() - 1);
    }
};

} // namespace

SketchPage* make_joint_page(const Sketcher& sketcher) {
    return new JointPage(sketcher);
}

} // namespace lw
