<?php

namespace App\Entity;

use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity, ORM\Table(name: 'authors')]
class Sitter
{
    #[ORM\Id, ORM\Column]
    private int $id;

    #[ORM\OneToOne(targetEntity: Portrait::class, mappedBy: 'sitter')]
    private $portrait;
}
