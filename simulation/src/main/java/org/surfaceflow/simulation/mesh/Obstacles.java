package org.surfaceflow.simulation.mesh;

import java.util.Optional;
import org.surfaceflow.discretization.TimeStepper;
import org.surfaceflow.geometry.Surface;
import org.surfaceflow.geometry.Vector3;
import org.surfaceflow.remeshing.contact.ContactWatch;
import org.surfaceflow.simulation.control.Singularities;

/** Tells the control of one step what stands in its way: contacts, necks and tubes. */
public final class Obstacles implements Singularities {
    private final MeshControl meshControl;
    private final TimeStepper stepper;
    private final ContactWatch contacts;
    private final boolean hasWall;
    private Optional<Contact> contact = Optional.empty();

    public Obstacles(MeshControl meshControl, TimeStepper stepper, ContactWatch contacts, boolean hasWall) {
        this.meshControl = meshControl;
        this.stepper = stepper;
        this.contacts = contacts;
        this.hasWall = hasWall;
    }

    /** Returns the contact that kept the last attempt from being taken. */
    public Contact contact() {
        return contact.orElseThrow();
    }

    @Override
    public Optional<Vector3> contactOn(Surface next) {
        boolean clear = !hasWall && contacts.newCrossings(next).isEmpty();
        contact =
                clear ? Optional.empty() : meshControl.contactOn(stepper.state().surface(), next, contacts);
        return contact.map(Contact::position);
    }

    @Override
    public boolean canPinContact() {
        return contact.isPresent() && !contact().toPin().isEmpty();
    }

    @Override
    public boolean hasNeckNear(Vector3 place) {
        return meshControl.hasNeckNear(stepper.state().surface(), place);
    }

    @Override
    public boolean isTubeAt(Vector3 place) {
        return meshControl.isTubeAt(stepper.state().surface(), place);
    }
}
