package corefall.core.engine;

/** All that is chosen anew at a top step. It follows from the particles and the time alone, so a restart repeats it. */
record Plan(
        TopStep topStep, Levels levels, EnclosedMass gravity, Cells cells, CollisionFrame frame, RankShells shells) {
    static Plan of(
            Survey survey,
            Census census,
            LocalGas gas,
            Physics physics,
            Numerics numerics,
            double particleMass,
            Communicator ranks) {
        TopStep topStep = TopStep.after(survey, physics, numerics.maxStep());
        Bins bins = EnclosedMass.binsFor(
                census, physics, topStep.endTime() - survey.epoch().time());
        Levels levels = new Levels(topStep.level(), census, gas, bins, physics, numerics, particleMass);
        Cells cells = new Cells(census, gas, levels, physics, numerics);
        EnclosedMass gravity = new EnclosedMass(bins, levels, census, physics, particleMass);
        CollisionFrame frame =
                new CollisionFrame(cells, levels, gravity, numerics.stepping() == Numerics.Stepping.NESTED);
        return new Plan(topStep, levels, gravity, cells, frame, new RankShells(cells, levels, ranks));
    }
}
