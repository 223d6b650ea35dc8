module consumer {
    requires org.surfaceflow.io;
    requires org.surfaceflow.simulation;
}
