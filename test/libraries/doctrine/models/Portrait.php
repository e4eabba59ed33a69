<?php

namespace App\Entity;

use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity, ORM\Table(name: 'authors')]
class Portrait
{
    #[ORM\Id, ORM\Column]
    private string $name;

    #[ORM\OneToOne(targetEntity: Sitter::class, inversedBy: 'portrait'), ORM\JoinColumn(name: 'id')]
    private $sitter;
}
