rule fetch:
    """Get a data set from the first source whose content is right."""
    output:
        paths.DATASET,
    params:
        recipe=lambda wildcards: json.dumps(PLAN.datasets.recipe(wildcards.dataset)),
    log:
        "data/logs/fetch/{dataset}.log",
    benchmark:
        "data/benchmarks/fetch/{dataset}.tsv"
    resources:
        mem_mb=growing(1000),
        runtime=growing(15),
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "{JOB} pipeline.inputs.fetch {params.recipe:q} --untracked {SOURCES:q} " + FILES
