#include "ui/panels/transport_bar.h"

#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/timeline.h"
#include "ui/panels/typed.h"
#include "ui/style/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QToolButton>

namespace lw {

TransportBar::TransportBar(Document& document, Playback& playback)
    : document_(document), playback_(playback), input_(new QLineEdit) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 3, 6, 1);
    row->setSpacing(2);

    QAction* previous = add_command("previous", tr("Previous pose"), Qt::Key_BracketLeft,
                                    [this] { playback_.step_pose(-1); });
    add_command("step-back", tr("Step back"), Qt::Key_Comma, [this] { playback_.step(-1); });
    QAction* play = add_command("play", tr("Play or pause"), Qt::Key_Space,
                                [this] { playback_.set_playing(!playback_.playing()); });
    add_command("step-on", tr("Step forward"), Qt::Key_Period, [this] { playback_.step(1); });
    QAction* next =
        add_command("next", tr("Next pose"), Qt::Key_BracketRight, [this] { playback_.step_pose(1); });
    row->addWidget(new Timeline(document, playback), 1);

    input_->setObjectName("input");
    input_->setAccessibleName(tr("Input"));
    input_->setToolTip(tr("The current input. Type a value to move the linkage there."));
    input_->setAlignment(Qt::AlignRight);
    input_->setFixedWidth(fontMetrics().horizontalAdvance("-000.00 mm") + 8);
    row->addWidget(input_);
    connect(input_, &QLineEdit::editingFinished, this, &TransportBar::seek_typed);

    auto* speed = new QComboBox;
    speed->setAccessibleName(tr("Speed"));
    speed->setToolTip(tr("Speed"));
    for (const double factor : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0}) {
        speed->addItem(qt(format_number(factor)) + "×", factor);
    }
    speed->setCurrentIndex(speed->findData(1.0));
    row->addWidget(speed);
    connect(speed, &QComboBox::currentIndexChanged, this,
            [this, speed] { playback_.set_speed(speed->currentData().toDouble()); });

    QAction* assembly = add_command("assembly", tr("Next branch"), Qt::Key_A, [this] {
        if (const std::optional<Motion>& motion = document_.study().motion) {
            document_.show_assembly((document_.design().assembly + 1) % motion->runs.size());
        }
    });

    assembly->setIconText(tr("Branch"));
    findChildren<QToolButton*>().back()->setToolButtonStyle(Qt::ToolButtonTextOnly);

    connect(&playback, &Playback::playing_changed, this,
            [play](bool playing) { play->setIcon(themed_icon(playing ? "pause" : "play")); });
    connect(&playback, &Playback::moved, this, &TransportBar::show_playhead);
    connect(&document, &Document::study_changed, this, [this, previous, next, assembly] {
        const std::optional<Motion>& motion = document_.study().motion;
        const bool has_poses = !pose_marks(document_.study().solved()).empty();
        for (QAction* action : actions()) {
            const bool usable =
                action == assembly ? motion && motion->runs.size() > 1 : motion && motion->moves();
            action->setEnabled(action == previous || action == next ? has_poses : usable);
        }
        input_->setEnabled(motion && motion->moves());
    });
}

QAction* TransportBar::add_command(const QString& icon, const QString& name, const QKeySequence& shortcut,
                                   const std::function<void()>& run) {
    QAction* action = addAction(themed_icon(icon), name, shortcut, this, run);
    action->setToolTip(QStringLiteral("%1 (%2)").arg(name, shortcut.toString(QKeySequence::NativeText)));
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({18, 18});
    layout()->addWidget(button);
    return action;
}

void TransportBar::show_playhead() {
    const Study& study = document_.study();
    if (input_->hasFocus()) {
        return;
    }
    input_->setText(study.motion ? qt(format_travel(playback_.input(), study.motion->input_travel,
                                                    study.design.unit, decimals_for(study.solution.size, 3)))
                                 : QString());
}

void TransportBar::seek_typed() {
    const std::optional<Motion>& motion = document_.study().motion;
    const bool typed = input_->isModified();
    const QString text = input_->text();
    input_->setModified(false);
    input_->clearFocus();
    if (motion && typed) {
        if (const std::optional<double> value = motion->input_travel != Travel::Slide
                                                    ? typed_number(text)
                                                    : typed_length(text, document_.design().unit)) {
            const Branch& branch = motion->shown_branch();
            const double input =
                input_near(branch, motion->input_travel, from_readable(*value, motion->input_travel));
            playback_.seek(input);
            if (!branch.inputs.contains(input)) {
                emit document_.refused(
                    tr("The input cannot reach %1 on this branch, and stops at its limit.").arg(text));
            }
        } else {
            emit document_.refused(tr("Input: “%1” is not a number.").arg(text.left(30)));
        }
    }
    show_playhead();
}

} // namespace lw
