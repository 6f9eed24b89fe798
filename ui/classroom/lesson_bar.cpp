#include "ui/classroom/lesson_bar.h"

#include "core/text/errors.h"
#include "render/qt_text.h"
#include "ui/classroom/lessons.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QScopedValueRollback>
#include <QToolButton>

namespace lw {

LessonBar::LessonBar(Document& document, FileCommands& files, Playback& playback)
    : document_(document), files_(files), playback_(playback), title_(new QLabel), text_(new QLabel),
      goal_(new QLabel), back_(addAction(tr("&Back"), Qt::Key_PageUp, this, [this] { go_to(step_ - 1); })),
      next_(addAction(tr("&Next"), Qt::Key_PageDown, this, [this] { go_to(step_ + 1); })) {
    setObjectName("lesson");
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Highlight);
    text_->setObjectName("lesson_text");
    text_->setWordWrap(true);
    goal_->setObjectName("lesson_goal");
    QFont bold;
    bold.setWeight(QFont::DemiBold);
    for (QLabel* label : {title_, text_, goal_}) {
        label->setTextFormat(Qt::PlainText);
        label->setForegroundRole(QPalette::Text);
    }
    title_->setFont(bold);
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    goal_->setFont(bold);
    auto* row = new QHBoxLayout;
    row->addWidget(title_, 1);
    row->addWidget(goal_);
    for (QAction* action : {back_, next_, addAction(tr("&End lesson"), this, &LessonBar::end)}) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
    }
    back_->setToolTip(tr("The previous step (Page Up)"));
    next_->setToolTip(tr("The next step (Page Down)"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 6, 8, 8);
    column->setSpacing(3);
    column->addLayout(row);
    column->addWidget(text_);
    connect(&document, &Document::study_changed, this, &LessonBar::show_goal);
    connect(&document, &Document::replaced, this, [this] {
        if (!loading_) {
            end();
        }
    });
    end();
}

void LessonBar::open(const QString& path) {
    try {
        Lesson lesson = load_lesson(path);
        if (files_.may_discard()) {
            document_.replace(lesson.steps.front().design.value_or(Design{}));
            lesson_ = std::move(lesson);
            design_of_ = 0;
            go_to(0);
        }
    } catch (const InputError& error) {
        show_error(*window(), tr("The lesson cannot be opened."), qt(error.what()));
    }
}

/// What the student has changed stays within reach of undo, and a file that they saved is never edited.
bool LessonBar::show_design(std::size_t step) {
    const Design design = lesson_.steps[step].design.value_or(Design{});
    document_.finish_editing();
    if (document_.is_modified() && document_.path().isEmpty()) {
        document_.edit(
            tr("Lesson step"), [&](Design& open) { open = design; }, Keep::Dimensions);
    } else if (files_.may_discard()) {
        const QScopedValueRollback loading_guard(loading_, true);
        document_.replace(design);
    } else {
        return false;
    }
    design_of_ = step;
    return true;
}

void LessonBar::go_to(std::size_t step) {
    std::size_t source = step;
    while (!lesson_.steps[source].design) {
        --source;
    }
    if (source != design_of_ && !show_design(source)) {
        return;
    }
    step_ = step;
    const LessonStep& now = lesson_.steps[step];
    title_->setText(tr("%1, %2 of %3").arg(qt(lesson_.title)).arg(step + 1).arg(lesson_.steps.size()));
    text_->setText(qt(now.text));
    back_->setEnabled(step > 0);
    next_->setEnabled(step + 1 < lesson_.steps.size());
    actions().back()->setEnabled(true);
    show();
    document_.solver().wait();
    emit overlays_wanted(now.overlays);
    emit design_shown();
    if (const std::optional<Motion>& motion = document_.study().motion; motion && now.pause_at) {
        playback_.seek(input_near(motion->shown_branch(), motion->input_travel,
                                  from_readable(*now.pause_at, motion->input_travel)));
    } else {
        playback_.set_playing(true);
    }
    show_goal();
}

void LessonBar::show_goal() {
    const std::optional<LessonGoal> goal = design_of_ ? lesson_.steps[step_].goal : std::nullopt;
    goal_->setText(!goal                                ? QString()
                   : goal->is_met_by(document_.study()) ? tr("✓ Done") + " "
                                                        : tr("Your turn") + " ");
}

void LessonBar::end() {
    design_of_.reset();
    step_ = 0;
    for (QAction* action : actions()) {
        action->setEnabled(false);
    }
    hide();
}

} // namespace lw
